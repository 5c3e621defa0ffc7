"""Advice is found in a message's English sentences, and cut from its translation by their count."""

import pytest
from django.conf import settings

from config.translations.catalogs import LANGUAGES, entries, forms, read_catalog
from drives.render.documents.handing_in import _ADVICE
from drives.render.documents.prose import sentences_of


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_translated_message_has_as_many_sentences_as_the_english(language):
    catalog = entries(read_catalog(settings.RESOURCE_DIR / "locale", language))
    differing = [
        phrase.text
        for phrase, message in catalog.items()
        if "{" in phrase.text
        and any(map(_ADVICE.search, (english := sentences_of(phrase.text))[1:]))
        and len(sentences_of(forms(message)[0])) != len(english)
    ]
    assert differing == []
