"""A list is read with its right letters, or refused."""

import pytest

from catalogs import spreadsheets

CHINESE = ["张伟", "王芳", "李娜", "刘洋", "陈静", "杨帆", "赵磊", "黄敏"]
JAPANESE = ["佐藤 太郎", "鈴木 花子", "高橋 健", "田中 美咲", "さくら", "ヤマダ タロウ"]
RUSSIAN = ["Иванов Пётр", "Кузнецова Ольга", "Соколов Юрий", "Яковлева Мария", "Ким Ян"]
SERBIAN = ["Miloš Petrović", "Đorđe Šarić", "Nataša Živković", "Uroš Čolić"]
WESTERN = ["José Muñoz", "Jürgen Müller", "François Lefèvre", "Søren Bjørn"]


def listed(names):
    return [["name", "id"], *([name, str(number)] for number, name in enumerate(names))]


def read(names, encoding):
    data = "\r\n".join(map(";".join, listed(names))).encode(encoding)
    return [list(row.cells) for row in spreadsheets.read_bytes(data)[0].rows]


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        *((CHINESE[:count], "gbk") for count in (1, 2, 3, 8)),
        *(([name], "shift_jis") for name in JAPANESE),
        (["Ana Ilic"] * 30 + CHINESE[2:4], "gbk"),
        (JAPANESE, "shift_jis"),
        (JAPANESE, "euc_jp"),
        (JAPANESE, "iso2022_jp"),
        (["陳怡君", "林志明", "黃雅婷"], "big5"),
        (["김민준", "이서연", "박지훈"], "euc_kr"),
        (["Γιώργος Νικολάου", "Μαρία Παππά", "Ελένη Δήμου"], "cp1253"),
        (["Ayşe Yılmaz", "Çağla Doğan", "Gökçe Şahin"], "cp1254"),
        (["דוד כהן", "שרה לוי", "יוסף מזרחי"], "cp1255"),
        (["محمد علي", "فاطمة حسن", "أحمد خالد"], "cp1256"),
        (["Jānis Bērziņš", "Līga Kalniņa", "Mārtiņš Ozoliņš"], "cp1257"),
        (["สมชาย ใจดี", "สุดา รักไทย"], "cp874"),
        *((RUSSIAN, name) for name in ("koi8_r", "iso8859_5", "mac_cyrillic")),
        *((SERBIAN, name) for name in ("cp852", "iso8859_2")),
        *((WESTERN, name) for name in ("cp850", "mac_roman")),
    ],
)
def test_a_code_page_that_we_do_not_read_is_refused(names, encoding):
    with pytest.raises(spreadsheets.TableError, match="CSV UTF-8"):
        read(names, encoding)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "cp866"),
        (["Ђорђе Љубић", "Њего Џаковић", "Јелена Ћирић", "Срђан Крстић"], "cp1251"),
        (["Ивaнов Пётр", "МакДональд Анна", "Цой Ли"], "cp1251"),  # one Latin a
        (["Її Ґалаґан", "Євген Мельник", "Подъячев Йосиф", "Мыльников Ъ."], "cp1251"),
        (SERBIAN, "cp1250"),
        (["Szűcs Ödön", "Łukasz Dąbrowski", "Ľubomír Šťastný", "Ştefan Ţăranu"], "cp1250"),
        (WESTERN, "cp1252"),
    ],
)
def test_our_own_code_pages_are_not_taken_for_others(names, encoding):
    for each in (names, [name.upper() for name in names], *([name] for name in names[:3])):
        assert read(each, encoding) == listed(each)
