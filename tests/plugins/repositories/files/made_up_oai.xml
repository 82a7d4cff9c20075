<?xml version="1.0" encoding="UTF-8"?>
<!-- The works and people are made up. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>
<record><header><identifier>oai:repository.example:1</identifier></header><metadata>
<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:title>Kelp forests</dc:title><dc:creator>Quillon, Ada</dc:creator><dc:creator>Tor Brekke</dc:creator>
<dc:date>2022-02-24T20:08:20Z</dc:date><dc:date>2019-10</dc:date><dc:type>Technical Report</dc:type>
<dc:identifier>https://repository.example/1</dc:identifier><dc:identifier>doi:10.5555/kelp</dc:identifier>
</oai_dc:dc></metadata></record>
<record><header status="deleted"><identifier>oai:repository.example:2</identifier></header></record>
</ListRecords></OAI-PMH>
