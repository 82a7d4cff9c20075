<?xml version="1.0" ?>
<!DOCTYPE PubmedArticleSet PUBLIC "-//NLM//DTD PubMedArticle//EN" "https://site.invalid/pubmed.dtd">
<PubmedArticleSet>
<PubmedArticle>
  <MedlineCitation>
    <PMID Version="1">101</PMID>
    <Article>
      <Journal>
        <JournalIssue><PubDate><MedlineDate>1998 Dec-1999 Jan</MedlineDate></PubDate></JournalIssue>
        <Title>Made-up Medicine</Title>
      </Journal>
      <ArticleTitle>[The heart of <i>Danio</i>].</ArticleTitle>
      <ELocationID EIdType="doi">10.5555/heart</ELocationID>
      <Abstract>
        <AbstractText Label="AIM">To count CO<sub>2</sub>.</AbstractText>
        <AbstractText Label="RESULTS">Some.</AbstractText>
      </Abstract>
      <AuthorList CompleteYN="N">
        <Author>
          <LastName>Quill</LastName><ForeName>Zoé</ForeName><Initials>Z</Initials>
          <Identifier Source="ORCID">0000-0002-1825-0097</Identifier>
          <AffiliationInfo><Affiliation>KAIST</Affiliation></AffiliationInfo>
          <AffiliationInfo><Affiliation>Unseen College</Affiliation></AffiliationInfo>
        </Author>
        <Author ValidYN="N"><LastName>Okk</LastName><Initials>S</Initials></Author>
        <Author><LastName>Ok</LastName><Initials>S</Initials></Author>
        <Author><CollectiveName>Heart Group</CollectiveName></Author>
      </AuthorList>
      <Language>fre</Language>
      <VernacularTitle>Le cœur de Danio.</VernacularTitle>
    </Article>
    <CommentsCorrectionsList>
      <CommentsCorrections RefType="RetractionIn"><PMID>999</PMID></CommentsCorrections>
    </CommentsCorrectionsList>
    <MeshHeadingList><MeshHeading><DescriptorName>Heart</DescriptorName></MeshHeading></MeshHeadingList>
  </MedlineCitation>
  <PubmedData>
    <ArticleIdList><ArticleId IdType="pmc">PMC7</ArticleId></ArticleIdList>
    <ReferenceList>
      <Reference><ArticleIdList><ArticleId IdType="doi">10.5555/cited</ArticleId></ArticleIdList></Reference>
    </ReferenceList>
  </PubmedData>
</PubmedArticle>
<PubmedBookArticle>
  <BookDocument>
    <PMID>102</PMID>
    <Book>
      <BookTitle>A Whole Book</BookTitle>
      <PubDate><Year>2020</Year><Month>03</Month></PubDate>
      <AuthorList Type="editors"><Author><LastName>Brekke</LastName></Author></AuthorList>
      <AuthorList Type="authors"><Author><LastName>Pyo</LastName><ForeName>Dohyun</ForeName></Author></AuthorList>
    </Book>
    <PublicationType>Technical Report</PublicationType>
  </BookDocument>
</PubmedBookArticle>
<DeleteCitation><PMID>5</PMID></DeleteCitation>
</PubmedArticleSet>
