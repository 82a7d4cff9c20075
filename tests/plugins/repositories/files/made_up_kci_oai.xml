<?xml version="1.0" encoding="UTF-8"?>
<!-- The work and people are made up. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>
<record><header><identifier>oai:kci.go.kr:ARTI/1</identifier></header><metadata>
<oai_kci xmlns="http://www.kci.go.kr/kciportal/OAI/">
<journalInfo><journal-name>예시학회지</journal-name><pub-year>2021</pub-year><pub-mon>06</pub-mon></journalInfo>
<articleInfo article-id="ART000000001">
<title-group><article-title lang="original">다시마 숲의 회복</article-title></title-group>
<author-name><author><name>옥서윤</name><affiliation>예시대학교</affiliation></author></author-name>
</articleInfo></oai_kci></metadata></record>
</ListRecords></OAI-PMH>
