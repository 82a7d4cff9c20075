import pytest

from harvester.normalize.dates import iso_date


@pytest.mark.parametrize(
    ("iso", "spellings"),
    [
        ("2023-10-31", ["2023-10-31", "20231031", "2023.10.31", "2023. 10. 31", "2023/10/31/", "２０２３年10月31日"]),
        ("2023-10-31", ["2023년 10월 31일", "2023 Oct 31", "31 October 2023", "Oct. 31st, 2023", "31. Oktober 2023"]),
        ("2023-10-31", ["31.10.2023", "10/31/2023", "31/10/2023", "2023-10-31 00:00:00.0", "20231031120000"]),
        ("2023-10-31", ["2023-10-31T23:10:00+09:00", "Tue, 31 Oct 2023 08:00:00 GMT", "Tue Oct 31 08:00:00 2023"]),
        ("2019-04", ["20190400", "201904", "2019-4", "04/2019", "2019 Apr-May", "2019 Apr-2020 Jan", "2019-04-31"]),
        ("2020", ["2020", "2020//", "Spring 2020", "c2020", "2020-2021", "2020-13", "03/04/2020"]),
        ("", ["", "n.d.", "0000-00-00", "9999", "12345", "Dec. 30."]),
    ],
)
def test_spellings(iso, spellings):
    assert {spelling: iso_date(spelling) for spelling in spellings} == dict.fromkeys(spellings, iso)


def test_the_year_completes_a_month_and_day():
    assert iso_date("Dec. 30.", 2024) == "2024-12-30"
