<?xml version="1.0" encoding="UTF-8"?>
<RESULT>
  <TOTALHITS>1</TOTALHITS>
  <RESULTSET>
    <HIT NO="1">
      <TermSn>REP-2023-9990000001</TermSn>
      <PublicationYear>2023</PublicationYear>
      <ResearchPublicNo>TRKO202399900001</ResearchPublicNo>
      <PublicationAgency>충북대학교</PublicationAgency>
      <ResultTitle>
        <Korean>대규모 <span class="search_word">그래프</span> 스트림의 분산 질의 처리 기술 개발</Korean>
        <English>Distributed Query Processing for Large Graph Streams</English>
      </ResultTitle>
      <DocUrl>https://example.org/reports?dbt=TRKO&cn=TRKO202399900001</DocUrl>
      <ManagerName>장준혁</ManagerName>
    </HIT>
  </RESULTSET>
</RESULT>
