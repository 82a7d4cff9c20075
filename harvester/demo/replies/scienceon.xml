<?xml version="1.0" encoding="UTF-8"?>
<MetaData>
  <resultSummary><TotalCount>1</TotalCount><serviceDatatype>보고서</serviceDatatype><statusCode>200</statusCode></resultSummary>
  <recordList>
    <record rownum="1">
      <item metaCode="CN"><![CDATA[TRKO202399900001]]></item>
      <item metaCode="DBCode"><![CDATA[TRKO]]></item>
      <item metaCode="Publisher"><![CDATA[충북대학교]]></item>
      <item metaCode="Pubdate"><![CDATA[20230300]]></item>
      <item metaCode="Pubyear"><![CDATA[2023]]></item>
      <item metaCode="Title"><![CDATA[대규모 그래프 스트림의 분산 질의 처리 기술 개발]]></item>
      <item metaCode="Title2"><![CDATA[]]></item>
      <item metaCode="Abstract"><![CDATA[그래프 스트림의 분산 색인과 연속 질의 처리 기술을 개발함.]]></item>
      <item metaCode="Author"><![CDATA[장준혁]]></item>
      <item metaCode="Contributors"><![CDATA[옥서윤;표도현;여하린;]]></item>
      <item metaCode="Keyword"><![CDATA[그래프 스트림;연속 질의;]]></item>
      <item metaCode="Keyword2"><![CDATA[Graph stream;Continuous query;]]></item>
    </record>
  </recordList>
</MetaData>
