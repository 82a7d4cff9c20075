<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<response>
  <header><successYN>Y</successYN><resultCode>00</resultCode><resultMsg>NORMAL SERVICE.</resultMsg></header>
  <body>
    <item>
      <biblioSummaryInfoArray>
        <biblioSummaryInfo>
          <applicationDate>2022.04.11</applicationDate>
          <applicationNumber>10-2022-9990001</applicationNumber>
          <inventionTitle>그래프 스트림의 연속 질의를 처리하는 장치 및 방법</inventionTitle>
          <inventionTitleEng>Apparatus and Method for Processing Continuous Queries on Graph Streams</inventionTitleEng>
          <registerStatus>공개</registerStatus>
        </biblioSummaryInfo>
      </biblioSummaryInfoArray>
      <ipcInfoArray><ipcInfo><ipcNumber>G06F 16/901</ipcNumber></ipcInfo></ipcInfoArray>
      <abstractInfoArray>
        <abstractInfo><astrtCont>본 발명은 그래프 스트림을 여러 노드에 분할하여 연속 질의를 처리하는 장치에 관한 것이다.</astrtCont></abstractInfo>
      </abstractInfoArray>
      <applicantInfoArray>
        <applicantInfo><code> </code><engName> </engName><name>충북대학교 산학협력단</name></applicantInfo>
      </applicantInfoArray>
      <inventorInfoArray>
        <inventorInfo><address>충청북도 청주시...</address><code> </code><engName>JANG, Jun Hyeok</engName><name>장준혁</name></inventorInfo>
        <inventorInfo><address>충청북도 청주시...</address><code> </code><engName>OK, Seo Yun</engName><name>옥서윤</name></inventorInfo>
        <inventorInfo><address>충청북도 청주시...</address><code> </code><engName>PYO, Do Hyun</engName><name>표도현</name></inventorInfo>
      </inventorInfoArray>
    </item>
  </body>
  <count><numOfRows>1</numOfRows><pageNo>1</pageNo><totalCount>1</totalCount></count>
</response>
