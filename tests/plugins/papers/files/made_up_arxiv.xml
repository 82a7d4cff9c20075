<?xml version='1.0' encoding='UTF-8'?>
<feed xmlns="http://www.w3.org/2005/Atom" xmlns:arxiv="http://arxiv.org/schemas/atom"
      xmlns:opensearch="http://a9.com/-/spec/opensearch/1.1/">
  <id>https://arxiv.org/api/made-up</id>
  <opensearch:totalResults>1</opensearch:totalResults>
  <entry>
    <id>http://arxiv.org/abs/solv-int/9901001v12</id>
    <title>Solitons on
      Graphs</title>
    <summary>  They move
 slowly.</summary>
    <published>1999-01-04T10:00:00Z</published>
    <updated>2001-02-03T10:00:00Z</updated>
    <category term="nlin.SI"/>
    <arxiv:doi>10.5555/solitons</arxiv:doi>
    <arxiv:journal_ref>Made-up Lett. 1 (2000)</arxiv:journal_ref>
    <author>
      <name>Seoyun Ok</name>
      <arxiv:affiliation>KAIST</arxiv:affiliation>
      <arxiv:affiliation>Unseen College</arxiv:affiliation>
    </author>
    <author><name>Zoé Quill</name></author>
  </entry>
</feed>
