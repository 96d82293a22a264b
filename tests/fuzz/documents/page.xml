<?xml version="1.0" encoding="UTF-8"?>
<PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15">
 <Metadata>
  <Creator>Midashi 0.1.0</Creator>
  <Created>2026-12-24T12:52:45Z</Created>
  <LastChange>2026-12-24T12:52:45Z</LastChange>
 </Metadata>
 <Page imageFilename="1-screen.png" imageWidth="1100" imageHeight="330">
  <ReadingOrder>
   <OrderedGroup id="order">
    <RegionRefIndexed index="0" regionRef="r1"/>
   </OrderedGroup>
  </ReadingOrder>
  <TextRegion id="r1" type="heading">
   <Coords points="50,53 1047,53 1047,283 50,283"/>
   <TextLine id="r1l1" readingDirection="left-to-right">
    <Coords points="50,53 1047,53 1047,168 50,168"/>
    <Word id="r1l1w1">
     <Coords points="50,53 1047,53 1047,168 50,168"/>
     <Glyph id="r1l1g1">
      <Coords points="50,54 156,54 156,168 50,168"/>
      <TextEquiv conf="1.000">
       <Unicode>新</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l1g2">
      <Coords points="183,54 259,54 259,165 183,165"/>
      <TextEquiv conf="1.000">
       <Unicode>し</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l1g3">
      <Coords points="281,53 376,53 376,167 281,167"/>
      <TextEquiv conf="1.000">
       <Unicode>い</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l1g4">
      <Coords points="391,54 486,54 486,167 391,167"/>
      <TextEquiv conf="1.000">
       <Unicode>図</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l1g5">
      <Coords points="499,53 601,53 601,167 499,167"/>
      <TextEquiv conf="1.000">
       <Unicode>書</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l1g6">
      <Coords points="608,54 711,54 711,168 608,168"/>
      <TextEquiv conf="1.000">
       <Unicode>館</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l1g7">
      <Coords points="722,54 828,54 828,167 722,167"/>
      <TextEquiv conf="1.000">
       <Unicode>が</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l1g8">
      <Coords points="832,54 933,54 933,168 832,168"/>
      <TextEquiv conf="1.000">
       <Unicode>開</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l1g9">
      <Coords points="944,55 1047,55 1047,166 944,166"/>
      <TextEquiv conf="1.000">
       <Unicode>館</Unicode>
      </TextEquiv>
     </Glyph>
     <TextEquiv conf="1.000">
      <Unicode>新しい図書館が開館</Unicode>
     </TextEquiv>
    </Word>
    <TextEquiv>
     <Unicode>新しい図書館が開館</Unicode>
    </TextEquiv>
   </TextLine>
   <TextLine id="r1l2" readingDirection="left-to-right">
    <Coords points="56,209 821,209 821,283 56,283"/>
    <Word id="r1l2w1">
     <Coords points="56,209 821,209 821,283 56,283"/>
     <Glyph id="r1l2g1">
      <Coords points="56,210 121,210 121,283 56,283"/>
      <TextEquiv conf="0.984">
       <Unicode>古</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l2g2">
      <Coords points="130,209 188,209 188,281 130,281"/>
      <TextEquiv conf="1.000">
       <Unicode>い</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l2g3">
      <Coords points="193,210 263,210 263,282 193,282"/>
      <TextEquiv conf="1.000">
       <Unicode>新</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l2g4">
      <Coords points="266,210 330,210 330,282 266,282"/>
      <TextEquiv conf="0.997">
       <Unicode>聞</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l2g5">
      <Coords points="337,209 397,209 397,282 337,282"/>
      <TextEquiv conf="1.000">
       <Unicode>の</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l2g6">
      <Coords points="405,210 470,210 470,282 405,282"/>
      <TextEquiv conf="1.000">
       <Unicode>見</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l2g7">
      <Coords points="477,210 539,210 539,282 477,282"/>
      <TextEquiv conf="1.000">
       <Unicode>出</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l2g8">
      <Coords points="558,211 605,211 605,282 558,282"/>
      <TextEquiv conf="1.000">
       <Unicode>し</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l2g9">
      <Coords points="619,210 677,210 677,283 619,283"/>
      <TextEquiv conf="1.000">
       <Unicode>を</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l2g10">
      <Coords points="688,211 749,211 749,283 688,283"/>
      <TextEquiv conf="1.000">
       <Unicode>公</Unicode>
      </TextEquiv>
     </Glyph>
     <Glyph id="r1l2g11">
      <Coords points="755,210 821,210 821,283 755,283"/>
      <TextEquiv conf="1.000">
       <Unicode>開</Unicode>
      </TextEquiv>
     </Glyph>
     <TextEquiv conf="0.984">
      <Unicode>古い新聞の見出しを公開</Unicode>
     </TextEquiv>
    </Word>
    <TextEquiv>
     <Unicode>古い新聞の見出しを公開</Unicode>
    </TextEquiv>
   </TextLine>
   <TextEquiv>
    <Unicode>新しい図書館が開館
古い新聞の見出しを公開</Unicode>
   </TextEquiv>
  </TextRegion>
 </Page>
</PcGts>
