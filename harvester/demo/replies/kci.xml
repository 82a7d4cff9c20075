<?xml version="1.0" encoding="UTF-8"?>
<MetaData>
  <inputData>
    <key>REDACTED</key>
    <apiCode>articleSearch</apiCode>
    <author><![CDATA[장준혁]]></author>
    <page>1</page>
    <displayCount>100</displayCount>
  </inputData>
  <outputData>
    <result>
      <total>5</total>
    </result>
    <record>
      <journalInfo>
        <journal-name>예시데이터공학회논문지</journal-name>
        <pub-year>2018</pub-year>
        <pub-mon>06</pub-mon>
      </journalInfo>
      <articleInfo article-id="ART999000001">
        <title-group>
          <article-title lang="original"><![CDATA[그래프 스트림 질의를 위한 분산 색인]]></article-title>
          <article-title lang="foreign"><![CDATA[A Distributed Index for Graph Stream Queries]]></article-title>
          <article-title lang="english"><![CDATA[A Distributed Index for Graph Stream Queries]]></article-title>
        </title-group>
        <author-group>
          <author english="Junhyeok Jang">장준혁(충북대학교)</author>
          <author english="Seoyun Ok">옥서윤(충북대학교)</author>
          <author english="Dohyun Pyo">표도현(충북대학교)</author>
        </author-group>
        <abstract-group>
          <abstract lang="english"><![CDATA[We partition a graph stream index across workers so that continuous queries stay fast.]]></abstract>
        </abstract-group>
        <doi/>
        <url><![CDATA[https://example.org/articles/1]]></url>
      </articleInfo>
    </record>
    <record>
      <journalInfo>
        <journal-name>예시데이터공학회논문지</journal-name>
        <pub-year>2019</pub-year>
        <pub-mon>09</pub-mon>
      </journalInfo>
      <articleInfo article-id="ART999000002">
        <title-group>
          <article-title lang="original"><![CDATA[연속 질의 처리를 위한 서브그래프 캐싱]]></article-title>
          <article-title lang="foreign"><![CDATA[Caching Subgraphs for Continuous Query Processing]]></article-title>
          <article-title lang="english"><![CDATA[Caching Subgraphs for Continuous Query Processing]]></article-title>
        </title-group>
        <author-group>
          <author english="Jang Jun-hyuk">장준혁(충북대학교 정보통신공학부)</author>
          <author english="Harin Yeo">여하린(충북대학교 정보통신공학부)</author>
          <author english="Seoyun Ok">옥서윤(충북대학교 정보통신공학부)</author>
        </author-group>
        <abstract-group>
          <abstract lang="english"><![CDATA[Frequently matched subgraphs are cached to speed up continuous queries on graph streams.]]></abstract>
        </abstract-group>
        <doi/>
        <url><![CDATA[https://example.org/articles/2]]></url>
      </articleInfo>
    </record>
    <record>
      <journalInfo>
        <journal-name>Example Journal of Data Engineering</journal-name>
        <pub-year>2021</pub-year>
        <pub-mon>03</pub-mon>
      </journalInfo>
      <articleInfo article-id="ART999000003">
        <title-group>
          <article-title lang="original"><![CDATA[Incremental Partitioning of Graph Streams under Skewed Load]]></article-title>
          <article-title lang="foreign"><![CDATA[편중된 부하에서 그래프 스트림의 점진적 분할]]></article-title>
          <article-title lang="english"><![CDATA[Incremental Partitioning of Graph Streams under Skewed Load]]></article-title>
        </title-group>
        <author-group>
          <author english="Junhyeok Jang">장준혁(충북대학교)</author>
          <author english="Seoyun Ok">옥서윤(충북대학교)</author>
          <author english="Dohyun Pyo">표도현(충북대학교)</author>
          <author english="Harin Yeo">여하린(충북대학교)</author>
        </author-group>
        <abstract-group>
          <abstract lang="english"><![CDATA[Hot vertices of a graph stream are moved between partitions while queries keep running.]]></abstract>
        </abstract-group>
        <doi>http://dx.doi.org/10.5555/demo.2021.03</doi>
        <url><![CDATA[https://example.org/articles/3]]></url>
      </articleInfo>
    </record>
    <record>
      <journalInfo>
        <journal-name>예시전기화학회지</journal-name>
        <pub-year>2020</pub-year>
        <pub-mon>04</pub-mon>
      </journalInfo>
      <articleInfo article-id="ART999000008">
        <title-group>
          <article-title lang="original"><![CDATA[연료전지 공기극 백금 합금 촉매의 내구성]]></article-title>
          <article-title lang="foreign"><![CDATA[Durability of Platinum Alloy Catalysts in Fuel Cell Cathodes]]></article-title>
          <article-title lang="english"><![CDATA[Durability of Platinum Alloy Catalysts in Fuel Cell Cathodes]]></article-title>
        </title-group>
        <author-group>
          <author english="Junhyeok Jang">장준혁(포항공과대학교)</author>
          <author english="Taerim Seok">석태림(포항공과대학교)</author>
          <author english="Nayeon Ma">마나연(포항공과대학교)</author>
        </author-group>
        <abstract-group>
          <abstract lang="english"><![CDATA[Platinum alloy catalysts keep their activity through voltage cycling in a fuel cell.]]></abstract>
        </abstract-group>
        <doi/>
        <url><![CDATA[https://example.org/articles/8]]></url>
      </articleInfo>
    </record>
    <record>
      <journalInfo>
        <journal-name>예시전기화학회지</journal-name>
        <pub-year>2024</pub-year>
        <pub-mon>10</pub-mon>
      </journalInfo>
      <articleInfo article-id="ART999000011">
        <title-group>
          <article-title lang="original"><![CDATA[연료전지 촉매층의 이오노머 분포]]></article-title>
          <article-title lang="foreign"><![CDATA[Ionomer Distribution in Fuel Cell Catalyst Layers]]></article-title>
          <article-title lang="english"><![CDATA[Ionomer Distribution in Fuel Cell Catalyst Layers]]></article-title>
        </title-group>
        <author-group>
          <author english="Junhyeok Jang">장준혁(포항공과대학교 화학공학과)</author>
          <author english="Gunwoo Bong">봉건우(포항공과대학교 화학공학과)</author>
          <author english="Nayeon Ma">마나연(포항공과대학교 화학공학과)</author>
        </author-group>
        <abstract-group>
          <abstract lang="english"><![CDATA[An even ionomer film improves oxygen transport in fuel cell catalyst layers.]]></abstract>
        </abstract-group>
        <doi/>
        <url><![CDATA[https://example.org/articles/11]]></url>
      </articleInfo>
    </record>
  </outputData>
</MetaData>
