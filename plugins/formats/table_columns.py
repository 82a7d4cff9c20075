"""The column titles that a plain table may use, in English and Korean."""

import re

from harvester.sources import Kind

_TITLES = {
    "title": "title papertitle articletitle documenttitle itemtitle worktitle patenttitle reporttitle projecttitle"
    " inventiontitle 제목 논문명 논문제목 표제 서명 국문제목 한글제목 발명의명칭 발명명칭"
    " 특허명 보고서명 보고서제목 과제명",
    "other_title": "englishtitle titleenglish titleen othertitle othertitles 영문제목 영어제목"
    " 제목영문 논문영어명 논문명영문",
    "authors": "authors author authornames authorname authorlist authorfullnames creators creator inventors inventor"
    " 저자 저자명 저자들 저자목록 전체저자 지은이 작성자 연구자 연구자명 발명자 발명자명 연구책임자 주저자 제1저자",
    "coauthors": "coauthors coauthor 공저자 공동저자 공동저자명 공동연구자",
    "affiliations": "affiliations affiliation authoraffiliations authoraffiliation institutions institution"
    " organization organisation 소속 소속기관 소속기관명 저자소속 저자소속기관 기관 기관명",
    "organizations": "organizations organisations applicants applicant assignees assignee 출원인 수행기관 주관기관",
    "emails": "emails email emailaddress emailaddresses 이메일 전자우편",
    "orcids": "orcids orcid orcidid",
    "year": "year publicationyear pubyear yearpublished yearofpublication 연도 년도 발행연도 발행년도 발행년 출판연도"
    " 출판년도 출판년 게재연도 게재년도 발표연도 발표년도 출원연도 출원년도",
    "date": "date publicationdate published datepublished filingdate applicationdate 날짜 일자 발행일 발행일자 발행년월"
    " 출판일 게재일 게재일자 출원일 출원일자",
    "venue": "venue journal journalname journaltitle journalbook sourcetitle publicationtitle publication conference"
    " 학술지 학술지명 저널 저널명 게재지 학회지 학술대회명",
    "abstract": "abstract abstractnote summary 초록 국문초록 요약",
    "keywords": "keywords keyword authorkeywords manualtags 키워드 주제어 핵심어 저자키워드",
    "kind": "kind type itemtype documenttype publicationtype 유형 종류 구분 자료유형 성과유형",
    "id": "id recordid",
    "doi": "doi",
    "url": "url link 링크",
    "pmid": "pmid pubmedid",
    "arxiv": "arxiv arxivid",
    "patent_application": "applicationnumber applicationno patentapplication 출원번호",
}
_NAMES = {title: name for name, titles in _TITLES.items() for title in titles.split()}
_KIND_WORDS: dict[Kind, re.Pattern[str]] = {
    "paper": re.compile("paper|article|논문"),
    "patent": re.compile("patent|invent|특허|발명|실용신안"),
    "report": re.compile("(?<!case )report|보고서"),
    "project": re.compile("project|과제"),
}


def column_name(title: str) -> str:
    """Spaces, punctuation and a remark in brackets make no difference: `Author(s)`, `논문 제목 (국문)`."""
    for text in (title, re.sub(r"\([^()]*\)|\[[^\[\]]*\]", "", title)):
        if name := _NAMES.get(re.sub(r"[\W_]", "", text)):
            return name
    return title


def kind_named(text: str) -> Kind | None:
    """The kind that a cell or a column title speaks of."""
    return next((kind for kind, words in _KIND_WORDS.items() if words.search(text.lower())), None)
