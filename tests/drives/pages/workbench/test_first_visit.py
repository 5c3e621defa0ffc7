import gzip
import re
from pathlib import Path

from django.contrib.staticfiles import finders


def compressed_size(response):
    names = set(re.findall(r'"/static/([^"]+)"', response.text))
    files = [Path(finders.find(name)) for name in names]
    for sheet in [each for each in files if each.suffix == ".css"]:
        fonts = re.findall(r'url\("([^"]+\.woff2)"\)', sheet.read_text("utf-8"))
        files.extend(sheet.parent / font for font in fonts)
    assert any(each.suffix == ".woff2" for each in files)
    return sum(
        len(gzip.compress(each)) for each in (response.content, *map(Path.read_bytes, files))
    )


def test_a_first_visit_transfers_at_most_150_kb_with_its_font(exercise):
    for path in ("/", "/examples/", exercise.url):
        page = exercise.client.get(path, headers={"Accept-Language": "ru"})
        assert compressed_size(page) <= 150_000, path
