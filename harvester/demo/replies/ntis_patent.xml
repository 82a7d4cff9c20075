<?xml version="1.0" encoding="UTF-8"?>
<RESULT>
  <TOTALHITS>1</TOTALHITS>
  <RESULTSET>
    <HIT NO="1" SITID="PAT">
      <Year>2022</Year>
      <ResultID>PTR-2022-9990000001</ResultID>
      <ResultTitle>그래프 스트림의 연속 질의를 처리하는 장치 및 방법</ResultTitle>
      <RegistCountry code="G06F 16/901">대한민국</RegistCountry>
      <RegistNumber>10-2022-9990001</RegistNumber>
      <Registrant>충북대학교 산학협력단</Registrant>
      <RegistType code="01">출원</RegistType>
    </HIT>
  </RESULTSET>
</RESULT>
