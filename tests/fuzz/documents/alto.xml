<?xml version="1.0" encoding="UTF-8"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#" SCHEMAVERSION="4.4">
 <Description>
  <MeasurementUnit>pixel</MeasurementUnit>
  <sourceImageInformation>
   <fileName>1-screen.png</fileName>
  </sourceImageInformation>
 </Description>
 <Tags>
  <StructureTag ID="body" TYPE="role" LABEL="body"/>
  <StructureTag ID="caption" TYPE="role" LABEL="caption"/>
  <StructureTag ID="headline" TYPE="role" LABEL="headline"/>
  <StructureTag ID="other" TYPE="role" LABEL="other"/>
  <StructureTag ID="ruby" TYPE="role" LABEL="ruby"/>
 </Tags>
 <ReadingOrder>
  <OrderedGroup ID="order">
   <OrderedGroup ID="page1_block1_others">
    <ElementRef ID="page1_block1_ref" REF="page1_block1"/>
   </OrderedGroup>
  </OrderedGroup>
 </ReadingOrder>
 <Layout>
  <Page ID="page1" PHYSICAL_IMG_NR="1" WIDTH="1100" HEIGHT="330">
   <PrintSpace HPOS="0" VPOS="0" WIDTH="1100" HEIGHT="330">
    <TextBlock ID="page1_block1" TAGREFS="headline" HPOS="50" VPOS="53" WIDTH="997" HEIGHT="230">
     <TextLine BASEDIRECTION="ltr" HPOS="50" VPOS="53" WIDTH="997" HEIGHT="115">
      <String CONTENT="新しい図書館が開館" WC="1.000" HPOS="50" VPOS="53" WIDTH="997" HEIGHT="115">
       <Glyph CONTENT="新" GC="1.000" HPOS="50" VPOS="54" WIDTH="106" HEIGHT="114"/>
       <Glyph CONTENT="し" GC="1.000" HPOS="183" VPOS="54" WIDTH="76" HEIGHT="111"/>
       <Glyph CONTENT="い" GC="1.000" HPOS="281" VPOS="53" WIDTH="95" HEIGHT="114"/>
       <Glyph CONTENT="図" GC="1.000" HPOS="391" VPOS="54" WIDTH="95" HEIGHT="113"/>
       <Glyph CONTENT="書" GC="1.000" HPOS="499" VPOS="53" WIDTH="102" HEIGHT="114"/>
       <Glyph CONTENT="館" GC="1.000" HPOS="608" VPOS="54" WIDTH="103" HEIGHT="114"/>
       <Glyph CONTENT="が" GC="1.000" HPOS="722" VPOS="54" WIDTH="106" HEIGHT="113"/>
       <Glyph CONTENT="開" GC="1.000" HPOS="832" VPOS="54" WIDTH="101" HEIGHT="114"/>
       <Glyph CONTENT="館" GC="1.000" HPOS="944" VPOS="55" WIDTH="103" HEIGHT="111"/>
      </String>
     </TextLine>
     <TextLine BASEDIRECTION="ltr" HPOS="56" VPOS="209" WIDTH="765" HEIGHT="74">
      <String CONTENT="古い新聞の見出しを公開" WC="0.984" HPOS="56" VPOS="209" WIDTH="765" HEIGHT="74">
       <Glyph CONTENT="古" GC="0.984" HPOS="56" VPOS="210" WIDTH="65" HEIGHT="73"/>
       <Glyph CONTENT="い" GC="1.000" HPOS="130" VPOS="209" WIDTH="58" HEIGHT="72"/>
       <Glyph CONTENT="新" GC="1.000" HPOS="193" VPOS="210" WIDTH="70" HEIGHT="72"/>
       <Glyph CONTENT="聞" GC="0.997" HPOS="266" VPOS="210" WIDTH="64" HEIGHT="72"/>
       <Glyph CONTENT="の" GC="1.000" HPOS="337" VPOS="209" WIDTH="60" HEIGHT="73"/>
       <Glyph CONTENT="見" GC="1.000" HPOS="405" VPOS="210" WIDTH="65" HEIGHT="72"/>
       <Glyph CONTENT="出" GC="1.000" HPOS="477" VPOS="210" WIDTH="62" HEIGHT="72"/>
       <Glyph CONTENT="し" GC="1.000" HPOS="558" VPOS="211" WIDTH="47" HEIGHT="71"/>
       <Glyph CONTENT="を" GC="1.000" HPOS="619" VPOS="210" WIDTH="58" HEIGHT="73"/>
       <Glyph CONTENT="公" GC="1.000" HPOS="688" VPOS="211" WIDTH="61" HEIGHT="72"/>
       <Glyph CONTENT="開" GC="1.000" HPOS="755" VPOS="210" WIDTH="66" HEIGHT="73"/>
      </String>
     </TextLine>
    </TextBlock>
   </PrintSpace>
  </Page>
 </Layout>
</alto>
