<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE dblp SYSTEM "dblp.dtd">
<dblp>
<article mdate="2024-01-02" key="journals/madeup/QuillO21">
<author orcid="0000-0002-1825-0097">Zo&eacute; Quill 0002</author>
<author>Seoyun Ok</author>
<title>Graphs &amp; <i>k</i>-Trees.</title>
<year>2021</year>
<journal>Made-up J.</journal>
<ee>https://arxiv.org/abs/2101.00001v2</ee>
<ee>https://doi.org/10.5555/a%3Cb</ee>
</article><www key="homepages/1/2"><author>Seoyun Ok</author><title>Home Page</title>
</www><phdthesis key="phd/Ok20" publtype="withdrawn">
<author>Seoyun Ok</author>
<title>Trees</title>
<year>2020</year>
<school>Universit&auml;t Nirgendwo</school>
</phdthesis>
<proceedings key="conf/madeup/2020"><editor>Tor Brekke</editor><title>Proceedings</title></proceedings>
</dblp>
