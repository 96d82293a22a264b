<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ja">
<context>
    <name>Cause</name>
    <message>
        <source>no such file</source>
        <translation>ファイルがありません</translation>
    </message>
    <message>
        <source>cannot be read</source>
        <translation>読み込めません</translation>
    </message>
    <message>
        <source>cannot be written</source>
        <translation>書き込めません</translation>
    </message>
    <message>
        <source>the file is empty</source>
        <translation>ファイルが空です</translation>
    </message>
    <message>
        <source>not an image in a known format</source>
        <translation>対応している形式の画像ではありません</translation>
    </message>
    <message>
        <source>protected by a password</source>
        <translation>パスワードで保護されています</translation>
    </message>
    <message>
        <source>no such page</source>
        <translation>そのページはありません</translation>
    </message>
    <message>
        <source>not a scalable font</source>
        <translation>アウトラインフォントではありません</translation>
    </message>
    <message>
        <source>not a Midashi file of this kind</source>
        <translation>この種類の Midashi ファイルではありません</translation>
    </message>
    <message>
        <source>the file is damaged or cut short</source>
        <translation>ファイルが壊れているか、途中で切れています</translation>
    </message>
    <message>
        <source>written by a newer version of Midashi</source>
        <translation>新しいバージョンの Midashi で保存されています</translation>
    </message>
    <message>
        <source>too large</source>
        <translation>大きすぎます</translation>
    </message>
    <message>
        <source>not text in UTF-8, UTF-16 or Shift_JIS</source>
        <translation>UTF-8、UTF-16、Shift_JIS のテキストではありません</translation>
    </message>
    <message>
        <source>no tab-separated header row with these columns</source>
        <translation>次の列を持つタブ区切りの見出し行がありません</translation>
    </message>
    <message>
        <source>this line cannot be used</source>
        <translation>この行は使えません</translation>
    </message>
    <message>
        <source>a line of text needs the boxes of its characters in cells.tsv</source>
        <translation>行の画像には、各文字の枠を記した cells.tsv が必要です</translation>
    </message>
    <message>
        <source>no character in this box</source>
        <translation>この枠の中に文字がありません</translation>
    </message>
    <message>
        <source>this box is not inside the image</source>
        <translation>この枠は画像からはみ出しています</translation>
    </message>
    <message>
        <source>the image has changed since it was read</source>
        <translation>読み取り後に画像が変更されています</translation>
    </message>
    <message>
        <source>no images or PDFs in this folder</source>
        <translation>このフォルダーには画像も PDF もありません</translation>
    </message>
    <message>
        <source>this is an input, and is not overwritten</source>
        <translation>入力ファイルなので上書きしません</translation>
    </message>
    <message>
        <source>built-in dictionaries are read-only</source>
        <translation>内蔵辞書は読み取り専用です</translation>
    </message>
    <message>
        <source>the model is missing or damaged; reinstall Midashi, or use --engine csm</source>
        <translation>モデルがないか壊れています。Midashi を再インストールするか、エンジン「Sc のみ」（--engine csm）を使ってください</translation>
    </message>
    <message>
        <source>no registered forms (.mform) in this folder</source>
        <translation>このフォルダーには登録済みの帳票 (.mform) がありません</translation>
    </message>
    <message>
        <source>no class of document is described in this file</source>
        <translation>このファイルには文書の種類が記述されていません</translation>
    </message>
    <message>
        <source>this is already there; choose an empty folder</source>
        <translation>すでに存在します。空のフォルダーを選んでください</translation>
    </message>
    <message>
        <source>the table has no rows</source>
        <translation>表に行がありません</translation>
    </message>
    <message>
        <source>this variant of the format is not supported</source>
        <translation>この形式のこの種類には対応していません</translation>
    </message>
    <message>
        <source>PDF/A is made only from images, not from PDFs</source>
        <translation>PDF/A は画像からのみ作成でき、PDF からは作成できません</translation>
    </message>
    <message>
        <source>the project was moved, replaced or deleted while it was open</source>
        <translation>プロジェクトが開いている間に移動、置換または削除されました</translation>
    </message>
    <message>
        <source>the text that the project holds for this scan is damaged; read it again</source>
        <translation>プロジェクトに保存されたこのスキャンのテキストが壊れています。もう一度読み取ってください</translation>
    </message>
    <message>
        <source>the project has corrections on this page, which are not replaced</source>
        <translation>このページには修正があるため、置き換えません</translation>
    </message>
    <message>
        <source>no field to fill in on this page</source>
        <translation>このページには記入欄がありません</translation>
    </message>
    <message>
        <source>neither ALTO nor PAGE XML, nor NDLOCR&apos;s</source>
        <translation>ALTO、PAGE、NDLOCR のいずれの XML でもありません</translation>
    </message>
    <message>
        <source>training needs PyTorch; install it with: sudo apt install python3-torch</source>
        <translation>訓練には PyTorch が必要です。次のコマンドで入れてください: sudo apt install python3-torch</translation>
    </message>
    <message>
        <source>training needs at least five confirmed or transcribed lines</source>
        <translation>訓練には、確定済みか翻刻済みの行が 5 行以上必要です</translation>
    </message>
    <message>
        <source>the training failed</source>
        <translation>訓練に失敗しました</translation>
    </message>
</context>
<context>
    <name>Figure</name>
    <message>
        <source>%1 (pixels)</source>
        <translation>%1（画素）</translation>
    </message>
    <message>
        <source>|Sc| passes</source>
        <translation>|Sc| 合格</translation>
    </message>
    <message>
        <source>does not</source>
        <translation>不合格</translation>
    </message>
    <message>
        <source>threshold</source>
        <translation>しきい値</translation>
    </message>
    <message>
        <source>black pixels</source>
        <translation>黒画素</translation>
    </message>
    <message>
        <source>upper contour</source>
        <translation>上側輪郭</translation>
    </message>
    <message>
        <source>lower contour</source>
        <translation>下側輪郭</translation>
    </message>
    <message>
        <source>chosen cut</source>
        <translation>採用した切断</translation>
    </message>
    <message>
        <source>other cut</source>
        <translation>その他の切断</translation>
    </message>
    <message>
        <source>original</source>
        <translation>原画像</translation>
    </message>
    <message>
        <source>ridges by scale</source>
        <translation>スケール別の稜線</translation>
    </message>
    <message>
        <source>structure</source>
        <translation>構造</translation>
    </message>
    <message>
        <source>ridges</source>
        <translation>稜線</translation>
    </message>
    <message>
        <source>ravines</source>
        <translation>谷線</translation>
    </message>
</context>
<context>
    <name>Layout</name>
    <message>
        <source>Japanese paper</source>
        <translation>和文論文</translation>
    </message>
    <message>
        <source>English paper</source>
        <translation>英文論文</translation>
    </message>
    <message>
        <source>Cover</source>
        <translation>表紙</translation>
    </message>
    <message>
        <source>title</source>
        <translation>題目</translation>
    </message>
    <message>
        <source>authors</source>
        <translation>著者</translation>
    </message>
    <message>
        <source>affiliation</source>
        <translation>所属</translation>
    </message>
    <message>
        <source>abstract</source>
        <translation>概要</translation>
    </message>
    <message>
        <source>page number</source>
        <translation>ページ番号</translation>
    </message>
</context>
<context>
    <name>Mode</name>
    <message>
        <source>Automatic</source>
        <translation>自動</translation>
    </message>
    <message>
        <source>Headline</source>
        <translation>見出し</translation>
    </message>
    <message>
        <source>All text</source>
        <translation>すべての文字</translation>
    </message>
    <message>
        <source>Headlines of a page</source>
        <translation>紙面の見出し</translation>
    </message>
    <message>
        <source>Table</source>
        <translation>表</translation>
    </message>
    <message>
        <source>Handwriting</source>
        <translation>手書き</translation>
    </message>
    <message>
        <source>Numerals</source>
        <translation>手書き数字</translation>
    </message>
    <message>
        <source>Letters</source>
        <translation>飾り文字</translation>
    </message>
    <message>
        <source>Title page</source>
        <translation>表題ページ</translation>
    </message>
    <message>
        <source>Form</source>
        <translation>帳票</translation>
    </message>
</context>
<context>
    <name>Role</name>
    <message>
        <source>Headline</source>
        <translation>見出し</translation>
    </message>
    <message>
        <source>Body</source>
        <translation>本文</translation>
    </message>
    <message>
        <source>Caption</source>
        <translation>キャプション</translation>
    </message>
    <message>
        <source>Ruby</source>
        <translation>ルビ</translation>
    </message>
    <message>
        <source>Other</source>
        <translation>その他</translation>
    </message>
    <message>
        <source>Table</source>
        <translation>表</translation>
    </message>
    <message>
        <source>Picture</source>
        <translation>図・写真</translation>
    </message>
    <message>
        <source>Running head</source>
        <translation>柱</translation>
    </message>
    <message>
        <source>Page number</source>
        <translation>ページ番号</translation>
    </message>
    <message>
        <source>Byline</source>
        <translation>署名</translation>
    </message>
    <message>
        <source>Note</source>
        <translation>注</translation>
    </message>
</context>
<context>
    <name>Warning</name>
    <message>
        <source>replaced; the old file is kept beside it</source>
        <translation>置き換えました。元のファイルは同じフォルダーに残してあります</translation>
    </message>
    <message>
        <source>not searched, since its text in the project is damaged; read it again</source>
        <translation>プロジェクト内のテキストが壊れているため検索していません。もう一度読み取ってください</translation>
    </message>
    <message>
        <source>the image has changed, but the project keeps the old text of this page</source>
        <translation>画像は変更されていますが、プロジェクトにはこのページの以前のテキストが残っています</translation>
    </message>
    <message>
        <source>its encryption and restrictions now cover the whole joined PDF</source>
        <translation>このファイルの暗号化と制限が、結合した PDF 全体に適用されます</translation>
    </message>
    <message>
        <source>the joined PDF has another file&apos;s encryption and restrictions</source>
        <translation>結合した PDF には、別のファイルの暗号化と制限が適用されます</translation>
    </message>
    <message>
        <source>the new PDF does not claim the standard that this file claims</source>
        <translation>このファイルが宣言している規格への準拠は、新しい PDF では宣言されません</translation>
    </message>
    <message>
        <source>its accessibility tags are not in the joined PDF</source>
        <translation>このファイルのアクセシビリティ用タグは、結合した PDF には含まれません</translation>
    </message>
    <message>
        <source>its document scripts or XFA form are not in the new PDF</source>
        <translation>このファイルの文書スクリプトまたは XFA フォームは、新しい PDF には含まれません</translation>
    </message>
    <message>
        <source>its digital signature does not hold in the new PDF</source>
        <translation>このファイルの電子署名は、新しい PDF では無効です</translation>
    </message>
    <message>
        <source>some elements were passed over</source>
        <translation>取り込まなかった要素があります</translation>
    </message>
    <message>
        <source>characters that the projects correct differently are marked as doubtful</source>
        <translation>プロジェクト間で訂正が食い違う文字を要確認にしました</translation>
    </message>
    <message>
        <source>both projects rearrange this page, and only one arrangement is kept</source>
        <translation>両方のプロジェクトがこのページの構成を変更しているため、一方の構成だけを残しました</translation>
    </message>
</context>
<context>
    <name>midashi::gui::ActivityBar</name>
    <message>
        <source>Progress</source>
        <translation>進行状況</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>キャンセル</translation>
    </message>
    <message>
        <source>Patterns added: %1. Removed: %2.</source>
        <translation>パターンを %1 件追加、%2 件削除しました。</translation>
    </message>
    <message>
        <source>Scans: %1 · unread: %2 · doubtful: %3 · confirmed: %4</source>
        <translation>スキャン %1 · 未読 %2 · 要確認 %3 · 確定 %4</translation>
    </message>
    <message>
        <source>Headlines found: %1</source>
        <translation>見出しが %1 件見つかりました</translation>
    </message>
    <message>
        <source>Places changed: %1.</source>
        <translation>%1 か所を変更しました。</translation>
    </message>
    <message>
        <source>Opening files</source>
        <translation>ファイルを開いています</translation>
    </message>
    <message>
        <source>Exporting</source>
        <translation>書き出しています</translation>
    </message>
    <message>
        <source>Changing the dictionary</source>
        <translation>辞書を変更しています</translation>
    </message>
    <message>
        <source>Loading the models</source>
        <translation>モデルを読み込んでいます</translation>
    </message>
    <message>
        <source>Registering the form</source>
        <translation>帳票を登録しています</translation>
    </message>
    <message>
        <source>Finding headlines</source>
        <translation>見出しを探しています</translation>
    </message>
    <message>
        <source>Searching</source>
        <translation>検索しています</translation>
    </message>
    <message>
        <source>Changing the scans</source>
        <translation>スキャンを変更しています</translation>
    </message>
    <message>
        <source>Teaching</source>
        <translation>文字を登録しています</translation>
    </message>
    <message>
        <source>Reading the scans</source>
        <translation>スキャンを読み取っています</translation>
    </message>
    <message>
        <source>Learning from the corrections</source>
        <translation>訂正から学習しています</translation>
    </message>
    <message>
        <source>Opening the scan</source>
        <translation>スキャンを開いています</translation>
    </message>
    <message>
        <source>Computing the plots</source>
        <translation>グラフを計算しています</translation>
    </message>
    <message>
        <source>Reading this scan</source>
        <translation>このスキャンを読み取っています</translation>
    </message>
    <message>
        <source>Finding ridges</source>
        <translation>稜線を求めています</translation>
    </message>
    <message>
        <source>Listing the articles</source>
        <translation>記事の一覧を作成しています</translation>
    </message>
    <message>
        <source>Saving</source>
        <translation>保存しています</translation>
    </message>
    <message>
        <source>Training the reader</source>
        <translation>認識器を訓練中</translation>
    </message>
</context>
<context>
    <name>midashi::gui::Appearance</name>
    <message>
        <source>&amp;Colours</source>
        <translation>配色(&amp;C)</translation>
    </message>
    <message>
        <source>As the System</source>
        <translation>システムに合わせる</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>ライト</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>ダーク</translation>
    </message>
    <message>
        <source>&amp;Language</source>
        <translation>言語(&amp;L)</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>言語</translation>
    </message>
    <message>
        <source>The language changes when Midashi next starts.</source>
        <translation>言語は次回の起動時に切り替わります。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::CharactersPanel</name>
    <message>
        <source>Relabel and Teach</source>
        <translation>ラベルを直して教える</translation>
    </message>
    <message>
        <source>Confirm</source>
        <translation>確定</translation>
    </message>
    <message>
        <source>Character to review</source>
        <translation>確認する文字</translation>
    </message>
    <message>
        <source>Characters, those with the most doubtful first</source>
        <translation>文字（要確認の多い順）</translation>
    </message>
    <message>
        <source>Crops, the least sure first</source>
        <translation>切り出し（確信度の低い順）</translation>
    </message>
    <message>
        <source>What the selected crops really are</source>
        <translation>選択した切り出しの正しい文字</translation>
    </message>
    <message>
        <source>%1   %2 doubtful of %3</source>
        <translation>%1   要確認 %2 / %3</translation>
    </message>
    <message>
        <source>Relabel</source>
        <translation>ラベルの変更</translation>
    </message>
    <message>
        <source>The characters of the scans that have been read appear here.</source>
        <translation>読み取り済みのスキャンの文字がここに表示されます。</translation>
    </message>
    <message>
        <source>Read as %1: %2 shown. Select those that are something else, and type what they are.</source>
        <translation>「%1」と読まれた %2 件を表示しています。違うものを選び、正しい文字を入力してください。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::ColumnList</name>
    <message>
        <source>Exported columns</source>
        <translation>書き出す列</translation>
    </message>
    <message>
        <source>F2 renames a column and Space leaves it out. Drag it, or press Alt with ↑ or ↓, to move it.</source>
        <translation>F2 で列の名前を変え、スペースで書き出しから外します。ドラッグするか Alt と ↑ ↓ で移動します。</translation>
    </message>
    <message>
        <source>Rename column</source>
        <translation>列の名前の変更</translation>
    </message>
    <message>
        <source>Leave out column</source>
        <translation>列の除外</translation>
    </message>
    <message>
        <source>Export column</source>
        <translation>列の書き出し</translation>
    </message>
    <message>
        <source>Move column</source>
        <translation>列の移動</translation>
    </message>
</context>
<context>
    <name>midashi::gui::DictionaryChoice</name>
    <message>
        <source>Dictionary</source>
        <translation>辞書</translation>
    </message>
</context>
<context>
    <name>midashi::gui::DictionaryEditor</name>
    <message>
        <source>No patterns here.
Crop one from a scan with the Teach tool, or use Add patterns.</source>
        <translation>パターンがありません。
「切り出して登録」でスキャンから切り出すか、「パターンを追加」を使ってください。</translation>
    </message>
    <message>
        <source>Search patterns</source>
        <translation>パターンを検索</translation>
    </message>
    <message>
        <source>Search by character, style or source</source>
        <translation>文字・書体・出典で検索</translation>
    </message>
    <message>
        <source>Patterns</source>
        <translation>パターン</translation>
    </message>
    <message>
        <source>Add patterns</source>
        <translation>パターンを追加</translation>
    </message>
    <message>
        <source>Edit pixels</source>
        <translation>画素の編集</translation>
    </message>
    <message>
        <source>Patterns: %L1</source>
        <translation>パターン %L1 件</translation>
    </message>
    <message>
        <source>%1 (the built-in dictionary is read-only)</source>
        <translation>%1（内蔵辞書は読み取り専用です）</translation>
    </message>
    <message>
        <source>Delete patterns</source>
        <translation>パターンの削除</translation>
    </message>
    <message>
        <source>My crops</source>
        <translation>自分の切り出し</translation>
    </message>
    <message>
        <source>Only the patterns that were cropped from scans</source>
        <translation>スキャンから切り出したパターンのみ</translation>
    </message>
</context>
<context>
    <name>midashi::gui::DictionaryManager</name>
    <message>
        <source>Built-in</source>
        <translation>内蔵辞書</translation>
    </message>
    <message>
        <source>My dictionary</source>
        <translation>マイ辞書</translation>
    </message>
</context>
<context>
    <name>midashi::gui::DictionaryMenu</name>
    <message>
        <source>&amp;Dictionary</source>
        <translation>辞書(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;Teach Character</source>
        <translation>文字を登録(&amp;T)</translation>
    </message>
    <message>
        <source>Teach Whole &amp;Line</source>
        <translation>行全体を登録(&amp;L)</translation>
    </message>
    <message>
        <source>Dictionaries in &amp;Use</source>
        <translation>使用する辞書(&amp;U)</translation>
    </message>
    <message>
        <source>&amp;New Dictionary…</source>
        <translation>新しい辞書(&amp;N)…</translation>
    </message>
    <message>
        <source>New Dictionary</source>
        <translation>新しい辞書</translation>
    </message>
    <message>
        <source>patterns</source>
        <translation>パターン</translation>
    </message>
    <message>
        <source>&amp;Open Dictionary…</source>
        <translation>辞書を開く(&amp;O)…</translation>
    </message>
    <message>
        <source>Open Dictionary</source>
        <translation>辞書を開く</translation>
    </message>
    <message>
        <source>Dictionaries (*.mdict)</source>
        <translation>辞書 (*.mdict)</translation>
    </message>
    <message>
        <source>Use a &amp;Word List…</source>
        <translation>単語リストを使う(&amp;W)…</translation>
    </message>
    <message>
        <source>Word List</source>
        <translation>単語リスト</translation>
    </message>
    <message>
        <source>One word a line (*.txt);;All files (*)</source>
        <translation>1 行 1 語のテキスト (*.txt);;すべてのファイル (*)</translation>
    </message>
    <message>
        <source>&amp;Stop Using the Word List</source>
        <translation>単語リストの使用をやめる(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Close “%1”</source>
        <translation>「%1」を閉じる(&amp;C)</translation>
    </message>
    <message>
        <source>&amp;Add Patterns to “%1”</source>
        <translation>「%1」にパターンを追加(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;Export “%1” as PNGs…</source>
        <translation>「%1」を PNG で書き出す(&amp;E)…</translation>
    </message>
    <message>
        <source>From an Installed &amp;Font…</source>
        <translation>インストール済みのフォントから(&amp;F)…</translation>
    </message>
    <message>
        <source>By &amp;Learning from Labelled Samples…</source>
        <translation>ラベル付きサンプルから学習(&amp;L)…</translation>
    </message>
    <message>
        <source>From Another &amp;Dictionary…</source>
        <translation>ほかの辞書から(&amp;D)…</translation>
    </message>
    <message>
        <source>Merge Dictionary</source>
        <translation>辞書の統合</translation>
    </message>
    <message>
        <source>Merge dictionary</source>
        <translation>辞書の統合</translation>
    </message>
    <message>
        <source>From a Folder of &amp;PNGs…</source>
        <translation>PNG のフォルダーから(&amp;P)…</translation>
    </message>
    <message>
        <source>Folder with patterns.tsv</source>
        <translation>patterns.tsv のあるフォルダー</translation>
    </message>
    <message>
        <source>Import patterns</source>
        <translation>パターンの取り込み</translation>
    </message>
    <message>
        <source>Add patterns from a font</source>
        <translation>フォントからパターンを追加</translation>
    </message>
    <message>
        <source>Labelled Samples</source>
        <translation>ラベル付きサンプル</translation>
    </message>
    <message>
        <source>Truth tables (*.tsv);;All files (*)</source>
        <translation>正解表 (*.tsv);;すべてのファイル (*)</translation>
    </message>
    <message>
        <source>Learn patterns</source>
        <translation>パターンの学習</translation>
    </message>
    <message>
        <source>Export into Folder</source>
        <translation>フォルダーに書き出す</translation>
    </message>
    <message>
        <source>Exported the patterns to %1.</source>
        <translation>パターンを %1 に書き出しました。</translation>
    </message>
    <message>
        <source>Learn from My Co&amp;rrections</source>
        <translation>修正から学習する(&amp;R)</translation>
    </message>
    <message>
        <source>Characters that were skipped because they do not fit their pictures: %1.</source>
        <translation>画像と対応しないため学習しなかった文字: %1。</translation>
    </message>
    <message>
        <source>Tra&amp;in the Reader…</source>
        <translation>認識器を訓練(&amp;I)…</translation>
    </message>
    <message>
        <source>reader</source>
        <translation>認識器</translation>
    </message>
    <message>
        <source>Use a Trained Reader in This &amp;Project…</source>
        <translation>訓練した認識器をこのプロジェクトで使う(&amp;P)…</translation>
    </message>
    <message>
        <source>Trained Reader</source>
        <translation>訓練した認識器</translation>
    </message>
    <message>
        <source>Trained readers (*.mreader)</source>
        <translation>訓練した認識器 (*.mreader)</translation>
    </message>
    <message>
        <source>Stop Usin&amp;g “%1”</source>
        <translation>「%1」の使用をやめる(&amp;G)</translation>
    </message>
</context>
<context>
    <name>midashi::gui::Document</name>
    <message>
        <source>Change engine</source>
        <translation>エンジンの変更</translation>
    </message>
    <message>
        <source>Change reader</source>
        <translation>認識器の変更</translation>
    </message>
</context>
<context>
    <name>midashi::gui::Editing</name>
    <message>
        <source>Nothing doubtful is left.</source>
        <translation>要確認の文字は残っていません。</translation>
    </message>
    <message>
        <source>Nothing doubtful so far. Scans not yet read: %1.</source>
        <translation>今のところ要確認の文字はありません。未読のスキャンが %1 件あります。</translation>
    </message>
    <message>
        <source>Confirm character</source>
        <translation>文字の確定</translation>
    </message>
    <message>
        <source>Confirm line</source>
        <translation>行の確定</translation>
    </message>
    <message>
        <source>Confirm scan</source>
        <translation>スキャンの確定</translation>
    </message>
    <message>
        <source>Pick alternative</source>
        <translation>候補の選択</translation>
    </message>
    <message>
        <source>Type</source>
        <translation>入力</translation>
    </message>
    <message>
        <source>Add box</source>
        <translation>枠の追加</translation>
    </message>
    <message>
        <source>Add region</source>
        <translation>領域の追加</translation>
    </message>
    <message>
        <source>Adjust box</source>
        <translation>枠の調整</translation>
    </message>
    <message>
        <source>Delete box</source>
        <translation>枠の削除</translation>
    </message>
    <message>
        <source>Delete region</source>
        <translation>領域の削除</translation>
    </message>
    <message>
        <source>Reorder regions</source>
        <translation>領域の並べ替え</translation>
    </message>
    <message>
        <source>Change settings</source>
        <translation>設定の変更</translation>
    </message>
    <message>
        <source>Remove scans</source>
        <translation>スキャンの除去</translation>
    </message>
    <message>
        <source>Change role</source>
        <translation>役割の変更</translation>
    </message>
    <message>
        <source>Turn scan</source>
        <translation>スキャンの回転</translation>
    </message>
    <message>
        <source>Join lines</source>
        <translation>行の結合</translation>
    </message>
    <message>
        <source>Split line</source>
        <translation>行の分割</translation>
    </message>
    <message>
        <source>Ignore area</source>
        <translation>範囲の無視</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>未読箇所の除外</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>貼り付け</translation>
    </message>
    <message>
        <source>Reject change</source>
        <translation>変更の却下</translation>
    </message>
</context>
<context>
    <name>midashi::gui::EntriesPanel</name>
    <message>
        <source>Form</source>
        <translation>帳票</translation>
    </message>
    <message>
        <source>Entries</source>
        <translation>記入内容</translation>
    </message>
    <message>
        <source>Enter confirms an entry and goes down its column. Type to replace it, or press F2 to change it.</source>
        <translation>Enter で確定して下の行へ進みます。そのまま入力すると置き換え、F2 で編集できます。</translation>
    </message>
    <message>
        <source>Copies of a registered form are listed here once they have been read as forms.</source>
        <translation>登録した帳票として読み取ったスキャンが、ここに一覧されます。</translation>
    </message>
    <message>
        <source>Scans that match no registered form, and are left out: %1</source>
        <translation>どの登録帳票にも一致せず、一覧にないスキャン: %1 件</translation>
    </message>
</context>
<context>
    <name>midashi::gui::EntryTableModel</name>
    <message>
        <source>Outside the fields</source>
        <translation>欄外</translation>
    </message>
    <message>
        <source>Confirm</source>
        <translation>確定</translation>
    </message>
    <message>
        <source>Type</source>
        <translation>入力</translation>
    </message>
</context>
<context>
    <name>midashi::gui::ExportService</name>
    <message>
        <source>The export is written. Please note:</source>
        <translation>書き出しました。次の点に注意してください:</translation>
    </message>
    <message>
        <source>Scans whose text was not copied: %1</source>
        <translation>テキストをコピーできなかったスキャン: %1</translation>
    </message>
    <message>
        <source>Exported %1 of %2 scans to %3.</source>
        <translation>%2 件中 %1 件のスキャンを %3 に書き出しました。</translation>
    </message>
    <message>
        <source>Nothing was exported: ground truth takes confirmed lines, and there are none.</source>
        <translation>何も書き出していません。正解データには確定した行を使いますが、まだありません。</translation>
    </message>
    <message>
        <source>Nothing was exported: no form or title page has been read.</source>
        <translation>何も書き出していません。読み取り済みの帳票や表題ページがありません。</translation>
    </message>
    <message>
        <source>Nothing was exported: no scan has been read.</source>
        <translation>何も書き出していません。読み取り済みのスキャンがありません。</translation>
    </message>
    <message>
        <source>The text is on the clipboard.</source>
        <translation>テキストをクリップボードにコピーしました。</translation>
    </message>
    <message>
        <source>Files left out of the export: %1. Any others were written.</source>
        <translation>書き出せなかったファイル: %1 件。ほかのファイルは書き出しました。</translation>
    </message>
    <message>
        <source>Saved %1.</source>
        <translation>%1 を保存しました。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::FieldTools</name>
    <message>
        <source>Fields</source>
        <translation>記入欄</translation>
    </message>
    <message>
        <source>Draw Field</source>
        <translation>欄を描く</translation>
    </message>
    <message>
        <source>Drag over the place where people write.</source>
        <translation>記入する場所をドラッグします。</translation>
    </message>
    <message>
        <source>Split Left/Right</source>
        <translation>左右に分割</translation>
    </message>
    <message>
        <source>Click where the frame is to be parted.</source>
        <translation>枠を分ける位置をクリックします。</translation>
    </message>
    <message>
        <source>Split Top/Bottom</source>
        <translation>上下に分割</translation>
    </message>
    <message>
        <source>Join</source>
        <translation>結合</translation>
    </message>
    <message>
        <source>Click the frame that the selected one is to take in.</source>
        <translation>選択中の枠に結合する枠をクリックします。</translation>
    </message>
    <message>
        <source>Delete Frame</source>
        <translation>枠を削除</translation>
    </message>
    <message>
        <source>Draw field</source>
        <translation>欄を描く</translation>
    </message>
    <message>
        <source>Resize frame</source>
        <translation>枠の大きさを変更</translation>
    </message>
    <message>
        <source>Split frame</source>
        <translation>枠を分割</translation>
    </message>
    <message>
        <source>Join frames</source>
        <translation>枠を結合</translation>
    </message>
    <message>
        <source>Delete frame</source>
        <translation>枠を削除</translation>
    </message>
    <message>
        <source>Repeat Row Down</source>
        <translation>行を下へ繰り返す</translation>
    </message>
    <message>
        <source>Repeat row</source>
        <translation>行の繰り返し</translation>
    </message>
    <message>
        <source>Gives the rows below the same fields as the selected row.</source>
        <translation>下に続く行を、選択した行と同じ欄の並びにします。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::FileMenu</name>
    <message>
        <source>&amp;File</source>
        <translation>ファイル(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;New Project</source>
        <translation>新しいプロジェクト(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Open…</source>
        <translation>開く(&amp;O)…</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>開く</translation>
    </message>
    <message>
        <source>Scans and projects (%1 *.midashi);;All files (*)</source>
        <translation>スキャンとプロジェクト (%1 *.midashi);;すべてのファイル (*)</translation>
    </message>
    <message>
        <source>Open &amp;Folder…</source>
        <translation>フォルダーを開く(&amp;F)…</translation>
    </message>
    <message>
        <source>Open Folder</source>
        <translation>フォルダーを開く</translation>
    </message>
    <message>
        <source>Open &amp;Recent</source>
        <translation>最近使った項目(&amp;R)</translation>
    </message>
    <message>
        <source>Open Sa&amp;mples</source>
        <translation>サンプルを開く(&amp;M)</translation>
    </message>
    <message>
        <source>&amp;Save Project</source>
        <translation>プロジェクトを保存(&amp;S)</translation>
    </message>
    <message>
        <source>Save Project &amp;As…</source>
        <translation>名前を付けて保存(&amp;A)…</translation>
    </message>
    <message>
        <source>Re&amp;link Scan…</source>
        <translation>スキャンを再リンク(&amp;L)…</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>終了(&amp;Q)</translation>
    </message>
    <message>
        <source>&amp;Export</source>
        <translation>書き出し(&amp;E)</translation>
    </message>
    <message>
        <source>&amp;Text…</source>
        <translation>テキスト(&amp;T)…</translation>
    </message>
    <message>
        <source>&amp;CSV for Spreadsheets…</source>
        <translation>表計算用 CSV(&amp;C)…</translation>
    </message>
    <message>
        <source>&amp;JSON Lines…</source>
        <translation>JSON Lines(&amp;J)…</translation>
    </message>
    <message>
        <source>Searchable &amp;PDF…</source>
        <translation>検索可能な PDF(&amp;P)…</translation>
    </message>
    <message>
        <source>&amp;hOCR…</source>
        <translation>hOCR(&amp;H)…</translation>
    </message>
    <message>
        <source>&amp;ALTO XML…</source>
        <translation>ALTO XML(&amp;A)…</translation>
    </message>
    <message>
        <source>PAGE &amp;XML…</source>
        <translation>PAGE XML(&amp;X)…</translation>
    </message>
    <message>
        <source>&amp;Ground Truth from Confirmed Lines…</source>
        <translation>確定した行から正解データ(&amp;G)…</translation>
    </message>
    <message>
        <source>Unsaved Changes</source>
        <translation>未保存の変更</translation>
    </message>
    <message>
        <source>Save Project</source>
        <translation>プロジェクトを保存</translation>
    </message>
    <message>
        <source>Export into Folder</source>
        <translation>フォルダーに書き出す</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>書き出し</translation>
    </message>
    <message>
        <source>Find %1</source>
        <translation>%1 の場所</translation>
    </message>
    <message>
        <source>Scans (%1);;All files (*)</source>
        <translation>スキャン (%1);;すべてのファイル (*)</translation>
    </message>
    <message>
        <source>CSV of &amp;Forms and Title Pages…</source>
        <translation>帳票・表題ページの CSV(&amp;F)…</translation>
    </message>
    <message>
        <source>Add Samples of the Ot&amp;her Modes</source>
        <translation>ほかのモードのサンプルを追加(&amp;H)</translation>
    </message>
    <message>
        <source>scans</source>
        <translation>スキャン</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>取り込み</translation>
    </message>
    <message>
        <source>Searchable P&amp;DF/A from Images…</source>
        <translation>画像から検索可能な PDF/A(&amp;D)…</translation>
    </message>
    <message>
        <source>Only the &amp;Selected Scans</source>
        <translation>選択したスキャンのみ(&amp;S)</translation>
    </message>
    <message>
        <source>One File for &amp;Each Scan</source>
        <translation>スキャンごとに 1 ファイル(&amp;E)</translation>
    </message>
    <message>
        <source>Save the readings and corrections of this project?</source>
        <translation>このプロジェクトの読み取り結果と修正を保存しますか？</translation>
    </message>
    <message>
        <source>&amp;Import ALTO, PAGE or NDLOCR…</source>
        <translation>ALTO・PAGE・NDLOCR を取り込む(&amp;I)…</translation>
    </message>
    <message>
        <source>ALTO, PAGE and NDLOCR (*.xml *.XML);;All files (*)</source>
        <translation>ALTO・PAGE・NDLOCR (*.xml *.XML);;すべてのファイル (*)</translation>
    </message>
    <message>
        <source>&amp;Word Document…</source>
        <translation>Word 文書(&amp;W)…</translation>
    </message>
    <message>
        <source>Word Document in &amp;Vertical Writing…</source>
        <translation>縦書きの Word 文書(&amp;V)…</translation>
    </message>
    <message>
        <source>&amp;Markdown…</source>
        <translation>Markdown(&amp;M)…</translation>
    </message>
    <message>
        <source>Excel Work&amp;book of Tables, Entries and Articles…</source>
        <translation>表・記入内容・記事の Excel ブック(&amp;B)…</translation>
    </message>
    <message>
        <source>CSV of A&amp;rticles…</source>
        <translation>記事の CSV(&amp;R)…</translation>
    </message>
    <message>
        <source>With Today&apos;s &amp;Kanji</source>
        <translation>新字体にする(&amp;K)</translation>
    </message>
    <message>
        <source>&amp;Images Named Without Folders</source>
        <translation>画像名にフォルダーを含めない(&amp;I)</translation>
    </message>
    <message>
        <source>Export Fi&amp;gure</source>
        <translation>図を書き出す(&amp;G)</translation>
    </message>
    <message>
        <source>The &amp;Line with p(y) and |Sc|…</source>
        <translation>行と p(y)・|Sc|(&amp;L)…</translation>
    </message>
    <message>
        <source>The &amp;Cuts with H(x) and the Hypotheses…</source>
        <translation>切断と H(x)・仮説(&amp;C)…</translation>
    </message>
    <message>
        <source>The &amp;Ridges by Scale…</source>
        <translation>スケール別の稜線(&amp;R)…</translation>
    </message>
    <message>
        <source>Export Figure as SVG, PDF or PNG</source>
        <translation>図を SVG・PDF・PNG で書き出す</translation>
    </message>
    <message>
        <source>BibTeX of Title Pages…</source>
        <translation>表題ページの BibTeX…</translation>
    </message>
    <message>
        <source>RIS of Title Pages…</source>
        <translation>表題ページの RIS…</translation>
    </message>
</context>
<context>
    <name>midashi::gui::FontDialog</name>
    <message>
        <source>Add Patterns from a Font</source>
        <translation>フォントからパターンを追加</translation>
    </message>
    <message>
        <source>Reported with results, such as Gothic</source>
        <translation>結果に付く書体名（例：ゴシック）</translation>
    </message>
    <message>
        <source>Leave empty for every character of the built-in dictionary</source>
        <translation>空欄にすると内蔵辞書の全文字を使います</translation>
    </message>
    <message>
        <source>Font</source>
        <translation>フォント</translation>
    </message>
    <message>
        <source>Style</source>
        <translation>書体</translation>
    </message>
    <message>
        <source>Characters</source>
        <translation>文字</translation>
    </message>
    <message>
        <source>Preview</source>
        <translation>プレビュー</translation>
    </message>
    <message>
        <source>This font cannot be used.</source>
        <translation>このフォントは使えません。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::FormManager</name>
    <message>
        <source>Register form</source>
        <translation>帳票の登録</translation>
    </message>
    <message>
        <source>Delete form</source>
        <translation>帳票の削除</translation>
    </message>
</context>
<context>
    <name>midashi::gui::FormMenu</name>
    <message>
        <source>F&amp;orm</source>
        <translation>帳票(&amp;O)</translation>
    </message>
    <message>
        <source>&amp;Register This Scan</source>
        <translation>この画像を登録(&amp;R)</translation>
    </message>
    <message>
        <source>Read &amp;All as Forms</source>
        <translation>すべて帳票として読む(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;Delete the Form Shown</source>
        <translation>表示中の帳票を削除(&amp;D)</translation>
    </message>
    <message>
        <source>Choose the Forms &amp;Folder…</source>
        <translation>帳票フォルダーを選択(&amp;F)…</translation>
    </message>
    <message>
        <source>Folder of Forms, Vocabularies and Layouts</source>
        <translation>帳票・語彙・レイアウト記述のフォルダー</translation>
    </message>
    <message>
        <source>Re&amp;load the Forms Folder</source>
        <translation>帳票フォルダーを再読み込み(&amp;L)</translation>
    </message>
    <message>
        <source>Register Form</source>
        <translation>帳票の登録</translation>
    </message>
    <message>
        <source>The form “%1” is registered already, and may have your corrections.</source>
        <translation>帳票「%1」は登録済みで、修正が加えられている可能性があります。</translation>
    </message>
    <message>
        <source>Replace It</source>
        <translation>置き換える</translation>
    </message>
    <message>
        <source>Keep Both</source>
        <translation>両方を残す</translation>
    </message>
    <message>
        <source>Delete Form</source>
        <translation>帳票の削除</translation>
    </message>
    <message>
        <source>Delete the form “%1”?</source>
        <translation>帳票「%1」を削除しますか？</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>削除</translation>
    </message>
</context>
<context>
    <name>midashi::gui::FormPanel</name>
    <message>
        <source>Registered forms</source>
        <translation>登録済みの帳票</translation>
    </message>
    <message>
        <source>No forms yet</source>
        <translation>帳票は未登録です</translation>
    </message>
    <message>
        <source>Open a scan of an unfilled form and register it. Filled copies can then be read.</source>
        <translation>未記入の帳票の画像を開いて登録すると、記入済みの帳票を読み取れます。</translation>
    </message>
    <message>
        <source>Relation matrix</source>
        <translation>関係行列</translation>
    </message>
    <message>
        <source>Change link</source>
        <translation>対応付けの変更</translation>
    </message>
    <message>
        <source>Columns</source>
        <translation>列</translation>
    </message>
    <message>
        <source>Name, order or leave out the columns that are exported.</source>
        <translation>書き出す列の名前と順序を変えたり、列を除外したりします。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::FrameEditor</name>
    <message>
        <source>Label</source>
        <translation>項目名</translation>
    </message>
    <message>
        <source>Field</source>
        <translation>記入欄</translation>
    </message>
    <message>
        <source>Other</source>
        <translation>その他</translation>
    </message>
    <message>
        <source>Text</source>
        <translation>文字列</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>氏名</translation>
    </message>
    <message>
        <source>Kana</source>
        <translation>かな</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>住所</translation>
    </message>
    <message>
        <source>Latin</source>
        <translation>英数字</translation>
    </message>
    <message>
        <source>Numerals</source>
        <translation>数字</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日付</translation>
    </message>
    <message>
        <source>Choice</source>
        <translation>選択肢</translation>
    </message>
    <message>
        <source>Role</source>
        <translation>役割</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>種類</translation>
    </message>
    <message>
        <source>Change role</source>
        <translation>役割の変更</translation>
    </message>
    <message>
        <source>Change kind</source>
        <translation>種類の変更</translation>
    </message>
    <message>
        <source>Change label</source>
        <translation>項目名の変更</translation>
    </message>
    <message>
        <source>This field is: %1</source>
        <translation>この記入欄: %1</translation>
    </message>
    <message>
        <source>Labels are orange, fields blue. Drag from a label to a field to link or unlink them. Shift selects several.</source>
        <translation>項目名は橙色、記入欄は青色です。項目名から記入欄へドラッグすると、対応付けと解除ができます。Shift で複数を選択できます。</translation>
    </message>
    <message>
        <source>Frames selected: %1. An edit applies to all of them.</source>
        <translation>選択中の枠: %1。編集はそのすべてに適用されます。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::HeadlineSearch</name>
    <message>
        <source>Find headlines</source>
        <translation>見出しの検出</translation>
    </message>
</context>
<context>
    <name>midashi::gui::HelpMenu</name>
    <message>
        <source>&amp;Help</source>
        <translation>ヘルプ(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Keyboard Shortcuts</source>
        <translation>キーボードショートカット(&amp;K)</translation>
    </message>
    <message>
        <source>&amp;About Midashi</source>
        <translation>Midashi について(&amp;A)</translation>
    </message>
    <message>
        <source>About Midashi</source>
        <translation>Midashi について</translation>
    </message>
    <message>
        <source>Keyboard Shortcuts</source>
        <translation>キーボードショートカット</translation>
    </message>
    <message>
        <source>Action</source>
        <translation>操作</translation>
    </message>
    <message>
        <source>Keys</source>
        <translation>キー</translation>
    </message>
    <message>
        <source>In the text</source>
        <translation>テキスト欄</translation>
    </message>
    <message>
        <source>Next or previous doubtful character</source>
        <translation>次／前の要確認文字</translation>
    </message>
    <message>
        <source>Pick an alternative</source>
        <translation>候補を選ぶ</translation>
    </message>
    <message>
        <source>Confirm and go to the next doubtful character</source>
        <translation>確定して次の要確認文字へ</translation>
    </message>
    <message>
        <source>Midashi %1 reads decorated headlines, handwritten numerals, ornamental letters and forms, offline.

It builds on papers by Sawaki and Hagita; Fujisawa, Nakano and Kurino; and Omachi, Inoue and Aso.</source>
        <translation>Midashi %1 は、飾り見出し、手書き数字、装飾文字、帳票をオフラインで読み取ります。

Sawaki・Hagita、Fujisawa・Nakano・Kurino、Omachi・Inoue・Aso の各論文に基づいています。</translation>
    </message>
    <message>
        <source>While cropping</source>
        <translation>切り出し中</translation>
    </message>
    <message>
        <source>Move the box</source>
        <translation>枠を移動</translation>
    </message>
    <message>
        <source>Resize the box</source>
        <translation>枠の大きさを変更</translation>
    </message>
</context>
<context>
    <name>midashi::gui::IndexModel</name>
    <message>
        <source>No. %1</source>
        <translation>第%1号</translation>
    </message>
    <message>
        <source>, </source>
        <translation>、</translation>
    </message>
    <message>
        <source>Paper</source>
        <translation>紙名</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日付</translation>
    </message>
    <message>
        <source>Issue</source>
        <translation>号</translation>
    </message>
    <message>
        <source>Page</source>
        <translation>ページ</translation>
    </message>
    <message>
        <source>Headline</source>
        <translation>見出し</translation>
    </message>
    <message>
        <source>Length</source>
        <translation>字数</translation>
    </message>
    <message>
        <source>Doubts</source>
        <translation>要確認</translation>
    </message>
    <message>
        <source>Change source</source>
        <translation>出典の変更</translation>
    </message>
</context>
<context>
    <name>midashi::gui::IndexPanel</name>
    <message>
        <source>Filter</source>
        <translation>絞り込み</translation>
    </message>
    <message>
        <source>Filter by headline, paper or date</source>
        <translation>見出し・紙名・日付で絞り込む</translation>
    </message>
    <message>
        <source>Index of articles</source>
        <translation>記事索引</translation>
    </message>
    <message>
        <source>Show on Its Page</source>
        <translation>紙面で表示</translation>
    </message>
    <message>
        <source>Copy with Source</source>
        <translation>出典付きでコピー</translation>
    </message>
    <message>
        <source>Save as Picture…</source>
        <translation>画像として保存…</translation>
    </message>
    <message>
        <source>Save as PDF…</source>
        <translation>PDF として保存…</translation>
    </message>
    <message>
        <source>Export List…</source>
        <translation>一覧を書き出す…</translation>
    </message>
    <message>
        <source>Articles: %L1. Enter on a headline shows it. Type over a paper, date or issue to change it for that scan.</source>
        <translation>記事: %L1 件。見出しで Enter を押すと紙面を表示します。紙名・日付・号に入力すると、そのスキャンの値が変わります。</translation>
    </message>
    <message>
        <source>Save Article</source>
        <translation>記事の保存</translation>
    </message>
    <message>
        <source>Export List</source>
        <translation>一覧の書き出し</translation>
    </message>
    <message>
        <source>index</source>
        <translation>索引</translation>
    </message>
</context>
<context>
    <name>midashi::gui::JobQueue</name>
    <message>
        <source>There is not enough memory.</source>
        <translation>メモリーが足りません。</translation>
    </message>
    <message>
        <source>Unexpected error: %1</source>
        <translation>予期しないエラー：%1</translation>
    </message>
</context>
<context>
    <name>midashi::gui::LessonChanges</name>
    <message>
        <source>Characters that your corrections changed</source>
        <translation>訂正によって変わった文字</translation>
    </message>
    <message>
        <source>Reject (Delete)</source>
        <translation>却下 (Delete)</translation>
    </message>
    <message>
        <source>Takes the change back, and learns from that</source>
        <translation>変更を取り消し、それも学習します</translation>
    </message>
</context>
<context>
    <name>midashi::gui::MainWindow</name>
    <message>
        <source>Scans, folders, dictionaries or a project to open.</source>
        <translation>開くスキャン、フォルダー、辞書、またはプロジェクト。</translation>
    </message>
    <message>
        <source>Scans read: %1. Tab goes to the first doubtful character.</source>
        <translation>%1 件を読み取りました。Tab で最初の要確認文字へ移動します。</translation>
    </message>
    <message>
        <source>There was nothing more to read.</source>
        <translation>新たに読み取るものはありませんでした。</translation>
    </message>
    <message>
        <source>Scan</source>
        <translation>スキャン</translation>
    </message>
    <message>
        <source>Dictionary</source>
        <translation>辞書</translation>
    </message>
    <message>
        <source>Scans</source>
        <translation>スキャン一覧</translation>
    </message>
    <message>
        <source>Text</source>
        <translation>テキスト</translation>
    </message>
    <message>
        <source>Inspector</source>
        <translation>インスペクター</translation>
    </message>
    <message>
        <source>Untitled</source>
        <translation>無題</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>編集(&amp;E)</translation>
    </message>
    <message>
        <source>&amp;Undo</source>
        <translation>元に戻す(&amp;U)</translation>
    </message>
    <message>
        <source>&amp;Redo</source>
        <translation>やり直す(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Copy Text of Scan</source>
        <translation>このスキャンのテキストをコピー(&amp;C)</translation>
    </message>
    <message>
        <source>Copy Text of &amp;All Scans</source>
        <translation>全スキャンのテキストをコピー(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;Delete</source>
        <translation>削除(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;Select</source>
        <translation>選択(&amp;S)</translation>
    </message>
    <message>
        <source>Draw Re&amp;gion</source>
        <translation>領域を描く(&amp;G)</translation>
    </message>
    <message>
        <source>Add &amp;Box</source>
        <translation>枠を追加(&amp;B)</translation>
    </message>
    <message>
        <source>Crop to &amp;Teach</source>
        <translation>切り出して登録(&amp;T)</translation>
    </message>
    <message>
        <source>Move Region &amp;Earlier</source>
        <translation>領域の順番を前へ(&amp;E)</translation>
    </message>
    <message>
        <source>Move Region &amp;Later</source>
        <translation>領域の順番を後ろへ(&amp;L)</translation>
    </message>
    <message>
        <source>Find &amp;Next</source>
        <translation>次を検索(&amp;N)</translation>
    </message>
    <message>
        <source>Find Pre&amp;vious</source>
        <translation>前を検索(&amp;V)</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>表示(&amp;V)</translation>
    </message>
    <message>
        <source>Zoom &amp;In</source>
        <translation>拡大(&amp;I)</translation>
    </message>
    <message>
        <source>Zoom &amp;Out</source>
        <translation>縮小(&amp;O)</translation>
    </message>
    <message>
        <source>&amp;Fit</source>
        <translation>全体を表示(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Next Scan</source>
        <translation>次のスキャン(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Previous Scan</source>
        <translation>前のスキャン(&amp;P)</translation>
    </message>
    <message>
        <source>Switch Between Scan and &amp;Dictionary</source>
        <translation>スキャンと辞書を切り替え(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;Recognise</source>
        <translation>認識(&amp;R)</translation>
    </message>
    <message>
        <source>Read Re&amp;gion</source>
        <translation>領域を読み取る(&amp;G)</translation>
    </message>
    <message>
        <source>&amp;Read Scan</source>
        <translation>スキャンを読み取る(&amp;R)</translation>
    </message>
    <message>
        <source>Read &amp;All</source>
        <translation>すべて読み取る(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;Cancel</source>
        <translation>キャンセル(&amp;C)</translation>
    </message>
    <message>
        <source>&amp;Next Doubtful</source>
        <translation>次の要確認(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Previous Doubtful</source>
        <translation>前の要確認(&amp;P)</translation>
    </message>
    <message>
        <source>Confirm &amp;Line</source>
        <translation>行を確定(&amp;L)</translation>
    </message>
    <message>
        <source>Confirm &amp;Scan</source>
        <translation>スキャンを確定(&amp;S)</translation>
    </message>
    <message>
        <source>Tools</source>
        <translation>ツール</translation>
    </message>
    <message>
        <source>Numerals</source>
        <translation>手書き数字</translation>
    </message>
    <message>
        <source>Use This &amp;Mode for All Scans</source>
        <translation>このモードを全スキャンに適用(&amp;M)</translation>
    </message>
    <message>
        <source>Ridges</source>
        <translation>稜線</translation>
    </message>
    <message>
        <source>Form</source>
        <translation>帳票</translation>
    </message>
    <message>
        <source>Find &amp;Headlines</source>
        <translation>見出しを検出(&amp;H)</translation>
    </message>
    <message>
        <source>Turn Scan Anticlock&amp;wise</source>
        <translation>スキャンを左に回転(&amp;W)</translation>
    </message>
    <message>
        <source>Turn Scan Cl&amp;ockwise</source>
        <translation>スキャンを右に回転(&amp;O)</translation>
    </message>
    <message>
        <source>Characters</source>
        <translation>文字</translation>
    </message>
    <message>
        <source>Regions</source>
        <translation>領域</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>検索</translation>
    </message>
    <message>
        <source>&amp;Find and Replace…</source>
        <translation>検索と置換(&amp;F)…</translation>
    </message>
    <message>
        <source>Review by &amp;Character</source>
        <translation>文字ごとに確認(&amp;C)</translation>
    </message>
    <message>
        <source>Show the &amp;Evidence</source>
        <translation>根拠を表示(&amp;E)</translation>
    </message>
    <message>
        <source>Other characters that changed with your correction: %1. Undo takes them back.</source>
        <translation>修正に合わせて変わった文字: %1。元に戻すと、これらも戻ります。</translation>
    </message>
    <message>
        <source>Entries</source>
        <translation>記入内容</translation>
    </message>
    <message>
        <source>Articles</source>
        <translation>記事</translation>
    </message>
    <message>
        <source>Show the &amp;Reading Order</source>
        <translation>読み順を表示(&amp;R)</translation>
    </message>
    <message>
        <source>Index</source>
        <translation>索引</translation>
    </message>
    <message>
        <source>&amp;Paste</source>
        <translation>貼り付け(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Horizontal Text</source>
        <translation>テキストを横書きで表示(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Vertical Text</source>
        <translation>テキストを縦書きで表示(&amp;V)</translation>
    </message>
    <message>
        <source>Text &amp;Under Its Print</source>
        <translation>テキストを原画像の下に表示(&amp;U)</translation>
    </message>
    <message>
        <source>Show Today&apos;s &amp;Kanji</source>
        <translation>新字体で表示(&amp;K)</translation>
    </message>
    <message>
        <source>The clipboard holds no image or file. To paste text, select a character first.</source>
        <translation>クリップボードに画像やファイルがありません。テキストを貼り付けるには、先に文字を選択してください。</translation>
    </message>
    <message>
        <source>Changed by Learning</source>
        <translation>学習による変更</translation>
    </message>
    <message>
        <source>Lar&amp;ger Plots</source>
        <translation>グラフを大きく(&amp;G)</translation>
    </message>
</context>
<context>
    <name>midashi::gui::Notices</name>
    <message>
        <source>Please note:</source>
        <translation>次の点に注意してください:</translation>
    </message>
    <message>
        <source>Changes cannot be saved. %1</source>
        <translation>変更を保存できません。%1</translation>
    </message>
    <message>
        <source>Read Again</source>
        <translation>もう一度読み取る</translation>
    </message>
    <message>
        <source>The text that the project holds for %1 is damaged. Reading it again keeps its regions, and the corrections that can be saved.</source>
        <translation>プロジェクトに保存された %1 のテキストが壊れています。もう一度読み取ると、領域と、復元できる訂正は残ります。</translation>
    </message>
    <message>
        <source>%1 has changed since it was read. Its regions and corrections are kept.</source>
        <translation>%1 は読み取り後に変更されています。領域と修正内容は保持されています。</translation>
    </message>
    <message>
        <source>Relink…</source>
        <translation>再リンク…</translation>
    </message>
    <message>
        <source>Use This Image</source>
        <translation>この画像を使う</translation>
    </message>
    <message>
        <source>Scans that could not be read: %1</source>
        <translation>読み取れなかったスキャン：%1 件</translation>
    </message>
    <message>
        <source>Midashi ended without saving your work of %1.</source>
        <translation>%1 の作業を保存しないまま Midashi が終了しました。</translation>
    </message>
    <message>
        <source>Recover</source>
        <translation>復元</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>破棄</translation>
    </message>
    <message>
        <source>This looks like a whole page.</source>
        <translation>ページ全体の画像のようです。</translation>
    </message>
    <message>
        <source>Find Headlines</source>
        <translation>見出しを検出</translation>
    </message>
    <message>
        <source>Read as Title Page</source>
        <translation>表題ページとして読む</translation>
    </message>
    <message>
        <source>Read as Form</source>
        <translation>帳票として読む</translation>
    </message>
    <message>
        <source>Register as Blank Form</source>
        <translation>未記入の帳票として登録</translation>
    </message>
    <message>
        <source>Copy All</source>
        <translation>すべてコピー</translation>
    </message>
    <message>
        <source>Save Elsewhere…</source>
        <translation>別の場所に保存…</translation>
    </message>
    <message>
        <source>This page has little running text.</source>
        <translation>このページには本文がほとんどありません。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::NumeralsPanel</name>
    <message>
        <source>Set Mode to Numerals to see how a field of handwritten digits is cut and read.</source>
        <translation>モードを「手書き数字」にすると、数字がどう切り分けられ、読まれたかを確認できます。</translation>
    </message>
    <message>
        <source>Drag to draw or move a cut; right-click to remove it. Click a hypothesis to choose it.</source>
        <translation>ドラッグで切断線を追加・移動、右クリックで削除します。仮説はクリックで選べます。</translation>
    </message>
    <message>
        <source>Automatic Cuts</source>
        <translation>自動の切断に戻す</translation>
    </message>
    <message>
        <source>Hypotheses</source>
        <translation>仮説</translation>
    </message>
</context>
<context>
    <name>midashi::gui::PageLoader</name>
    <message>
        <source>%1 is already in the project. Remove it there first.</source>
        <translation>%1 はすでにプロジェクトにあります。先にそちらを除去してください。</translation>
    </message>
    <message>
        <source>Relink</source>
        <translation>再リンク</translation>
    </message>
</context>
<context>
    <name>midashi::gui::PageMenu</name>
    <message>
        <source>&amp;Page</source>
        <translation>ページ(&amp;P)</translation>
    </message>
    <message>
        <source>Start &amp;Article Here</source>
        <translation>ここから記事を開始(&amp;A)</translation>
    </message>
    <message>
        <source>Join Previous A&amp;rticle</source>
        <translation>前の記事と結合(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Split Block Here</source>
        <translation>ここでブロックを分割(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Join Previous Block</source>
        <translation>前のブロックと結合(&amp;J)</translation>
    </message>
    <message>
        <source>Move Block &amp;Earlier</source>
        <translation>ブロックを前へ移動(&amp;E)</translation>
    </message>
    <message>
        <source>Move Block &amp;Later</source>
        <translation>ブロックを後へ移動(&amp;L)</translation>
    </message>
    <message>
        <source>Move Article &amp;Up</source>
        <translation>記事を前へ移動(&amp;U)</translation>
    </message>
    <message>
        <source>Move Article &amp;Down</source>
        <translation>記事を後へ移動(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;Ignore Block</source>
        <translation>ブロックを無視(&amp;I)</translation>
    </message>
    <message>
        <source>Ignore Its Area &amp;on All Scans</source>
        <translation>全スキャンでこの範囲を無視(&amp;O)</translation>
    </message>
    <message>
        <source>&amp;Kind of Selected Lines</source>
        <translation>選択した行の種類(&amp;K)</translation>
    </message>
    <message>
        <source>&amp;Table</source>
        <translation>表(&amp;T)</translation>
    </message>
    <message>
        <source>Start &amp;Column at This Character</source>
        <translation>この文字から列を分割(&amp;C)</translation>
    </message>
    <message>
        <source>Split column</source>
        <translation>列の分割</translation>
    </message>
    <message>
        <source>Start &amp;Row at This Line</source>
        <translation>この行から表の行を分割(&amp;R)</translation>
    </message>
    <message>
        <source>Split row</source>
        <translation>表の行の分割</translation>
    </message>
    <message>
        <source>&amp;Join Previous Column</source>
        <translation>前の列と結合(&amp;J)</translation>
    </message>
    <message>
        <source>Join columns</source>
        <translation>列の結合</translation>
    </message>
    <message>
        <source>Join &amp;Previous Row</source>
        <translation>前の行と結合(&amp;P)</translation>
    </message>
    <message>
        <source>Join rows</source>
        <translation>表の行の結合</translation>
    </message>
    <message>
        <source>Merge with &amp;Next Cell</source>
        <translation>次のセルと結合(&amp;N)</translation>
    </message>
    <message>
        <source>Merge cells</source>
        <translation>セルの結合</translation>
    </message>
    <message>
        <source>Merge with Cell &amp;Below</source>
        <translation>下のセルと結合(&amp;B)</translation>
    </message>
    <message>
        <source>&amp;Split Merged Cell</source>
        <translation>セルの結合を解除(&amp;S)</translation>
    </message>
    <message>
        <source>Split cell</source>
        <translation>セル結合の解除</translation>
    </message>
    <message>
        <source>Copy &amp;Table</source>
        <translation>表をコピー(&amp;T)</translation>
    </message>
</context>
<context>
    <name>midashi::gui::PatternDetails</name>
    <message>
        <source>Nearest rivals</source>
        <translation>紛らわしいパターン</translation>
    </message>
    <message>
        <source>Label</source>
        <translation>ラベル</translation>
    </message>
    <message>
        <source>Direction</source>
        <translation>方向</translation>
    </message>
    <message>
        <source>Style</source>
        <translation>書体</translation>
    </message>
    <message>
        <source>Origin</source>
        <translation>由来</translation>
    </message>
    <message>
        <source>Threshold against degradation</source>
        <translation>劣化に対するしきい値</translation>
    </message>
    <message>
        <source>Nearest rivals in the dictionaries in use, by |Sc|</source>
        <translation>使用中の辞書で紛らわしいパターン（|Sc| 順）</translation>
    </message>
    <message>
        <source>Relabel</source>
        <translation>ラベルの変更</translation>
    </message>
    <message>
        <source>Change style</source>
        <translation>書体の変更</translation>
    </message>
    <message>
        <source>Change direction</source>
        <translation>方向の変更</translation>
    </message>
    <message>
        <source>Font</source>
        <translation>フォント</translation>
    </message>
    <message>
        <source>Crop</source>
        <translation>切り出し</translation>
    </message>
    <message>
        <source>Learned</source>
        <translation>学習</translation>
    </message>
</context>
<context>
    <name>midashi::gui::ProjectSession</name>
    <message>
        <source>The project is now in the current format. The old file is kept as %1.</source>
        <translation>プロジェクトを現在の形式に変換しました。元のファイルは %1 として残してあります。</translation>
    </message>
    <message>
        <source>%1 cannot be written, so this is a copy.</source>
        <translation>%1 には書き込めないため、コピーを開いています。</translation>
    </message>
    <message>
        <source>Saved in %1. Every change goes there at once.</source>
        <translation>%1 に保存しました。以後の変更はすぐに保存されます。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::RegionList</name>
    <message>
        <source>The whole page</source>
        <translation>ページ全体</translation>
    </message>
    <message>
        <source>Regions</source>
        <translation>領域</translation>
    </message>
    <message>
        <source>Role: %1</source>
        <translation>役割: %1</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>削除</translation>
    </message>
</context>
<context>
    <name>midashi::gui::RelationModel</name>
    <message>
        <source>Right neighbour</source>
        <translation>右隣</translation>
    </message>
    <message>
        <source>Further right</source>
        <translation>右方</translation>
    </message>
    <message>
        <source>Directly beneath</source>
        <translation>直下</translation>
    </message>
    <message>
        <source>Further below</source>
        <translation>下方</translation>
    </message>
</context>
<context>
    <name>midashi::gui::RidgesPanel</name>
    <message>
        <source>The share of the ridges that is kept, strongest first</source>
        <translation>稜線を強い順に残す割合</translation>
    </message>
    <message>
        <source>The scale t, the variance of the blur</source>
        <translation>スケール t（ぼかしの分散）</translation>
    </message>
    <message>
        <source>Ridges shown</source>
        <translation>表示する稜線</translation>
    </message>
    <message>
        <source>Ridges and ravines at t</source>
        <translation>t での稜線と谷線</translation>
    </message>
    <message>
        <source>Kept ridges by scale</source>
        <translation>残した稜線（スケール別）</translation>
    </message>
    <message>
        <source>Kept ridges by strength</source>
        <translation>残した稜線（強度別）</translation>
    </message>
    <message>
        <source>Stages</source>
        <translation>処理の段階</translation>
    </message>
    <message>
        <source>Save Stage…</source>
        <translation>段階を保存…</translation>
    </message>
    <message>
        <source>Original</source>
        <translation>原画像</translation>
    </message>
    <message>
        <source>Body</source>
        <translation>字体</translation>
    </message>
    <message>
        <source>Ridges</source>
        <translation>稜線</translation>
    </message>
    <message>
        <source>Joined</source>
        <translation>補間</translation>
    </message>
    <message>
        <source>Blurred</source>
        <translation>ぼかし</translation>
    </message>
    <message>
        <source>Binarised</source>
        <translation>二値化</translation>
    </message>
    <message>
        <source>Skeleton</source>
        <translation>細線化</translation>
    </message>
    <message>
        <source>Smoothed</source>
        <translation>平滑化</translation>
    </message>
    <message>
        <source>Result</source>
        <translation>結果</translation>
    </message>
    <message>
        <source>Save Stage</source>
        <translation>段階を保存</translation>
    </message>
    <message>
        <source>Extracting the structure…</source>
        <translation>構造を抽出しています…</translation>
    </message>
    <message>
        <source>Open a scan to see the ridges of its letters.</source>
        <translation>画像を開くと、文字の稜線を表示します。</translation>
    </message>
    <message>
        <source>Stopped. Open this tab again to try once more.</source>
        <translation>中止しました。このタブを開き直すと再試行します。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::ScanArea</name>
    <message>
        <source>Drop scans or a folder here, paste an image, or choose File ▸ Open.</source>
        <translation>ここにスキャンやフォルダーをドロップするか、画像を貼り付けるか、「ファイル ▸ 開く」を選んでください。</translation>
    </message>
    <message>
        <source>Opening…</source>
        <translation>開いています…</translation>
    </message>
    <message>
        <source>This scan cannot be shown.</source>
        <translation>このスキャンは表示できません。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::ScanImporter</name>
    <message>
        <source>Files passed over, since they are no images or PDFs: %1.</source>
        <translation>画像でも PDF でもないため読み飛ばしたファイル: %1 件。</translation>
    </message>
    <message>
        <source>Import text</source>
        <translation>テキストの取り込み</translation>
    </message>
    <message>
        <source>Files that were not imported: %1</source>
        <translation>取り込めなかったファイル: %1 件</translation>
    </message>
    <message>
        <source>Add scans</source>
        <translation>スキャンの追加</translation>
    </message>
</context>
<context>
    <name>midashi::gui::ScanList</name>
    <message>
        <source>Scans</source>
        <translation>スキャン一覧</translation>
    </message>
    <message>
        <source>No scans yet.</source>
        <translation>スキャンはまだありません。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::ScanListModel</name>
    <message>
        <source>unread</source>
        <translation>未読</translation>
    </message>
    <message>
        <source>read</source>
        <translation>読み取り済み</translation>
    </message>
    <message>
        <source>doubtful</source>
        <translation>要確認</translation>
    </message>
    <message>
        <source>confirmed</source>
        <translation>確定</translation>
    </message>
    <message>
        <source>%1, page %2</source>
        <translation>%1（%2 ページ）</translation>
    </message>
    <message>
        <source>cannot be opened</source>
        <translation>開けません</translation>
    </message>
    <message>
        <source>nothing found</source>
        <translation>文字なし</translation>
    </message>
    <message>
        <source>doubts: %1</source>
        <translation>要確認: %1</translation>
    </message>
    <message>
        <source>%1 · quality %2 %</source>
        <translation>%1 · 品質 %2 %</translation>
    </message>
</context>
<context>
    <name>midashi::gui::ScansPanel</name>
    <message>
        <source>Scans shown</source>
        <translation>表示するスキャン</translation>
    </message>
    <message>
        <source>All scans</source>
        <translation>すべてのスキャン</translation>
    </message>
    <message>
        <source>Read</source>
        <translation>読み取る</translation>
    </message>
    <message>
        <source>Confirm</source>
        <translation>確定</translation>
    </message>
    <message>
        <source>Copy Text</source>
        <translation>テキストをコピー</translation>
    </message>
    <message>
        <source>Open Its Folder</source>
        <translation>フォルダーを開く</translation>
    </message>
    <message>
        <source>Remove from Project</source>
        <translation>プロジェクトから外す</translation>
    </message>
    <message>
        <source>Worst First</source>
        <translation>悪い順</translation>
    </message>
    <message>
        <source>Pages that were read badly, and then those with the most doubts</source>
        <translation>読み取りの悪いページ、要確認の多いページの順に並べます</translation>
    </message>
</context>
<context>
    <name>midashi::gui::SearchPanel</name>
    <message>
        <source>Find in all scans</source>
        <translation>全スキャンを検索</translation>
    </message>
    <message>
        <source>Replace with</source>
        <translation>置換後の文字列</translation>
    </message>
    <message>
        <source>Replace Selected</source>
        <translation>選択分を置換</translation>
    </message>
    <message>
        <source>Replace All</source>
        <translation>すべて置換</translation>
    </message>
    <message>
        <source>Replaces wherever the text was read so. Possible hits are replaced only if you select them.</source>
        <translation>そのとおりに読まれた箇所を置換します。候補は、選択した場合にのみ置換されます。</translation>
    </message>
    <message>
        <source>Hits</source>
        <translation>検索結果</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>置換</translation>
    </message>
    <message>
        <source>The first %L1 hits.</source>
        <translation>最初の %L1 件です。</translation>
    </message>
    <message>
        <source>Hits: %1. Possible: %2.</source>
        <translation>一致: %1 件。候補: %2 件。</translation>
    </message>
    <message>
        <source>Scans not yet read: %1.</source>
        <translation>未読のスキャン: %1 件。</translation>
    </message>
    <message>
        <source>Only headlines</source>
        <translation>見出しのみ</translation>
    </message>
    <message>
        <source>Export Hits…</source>
        <translation>結果を書き出す…</translation>
    </message>
    <message>
        <source>Export Hits</source>
        <translation>検索結果の書き出し</translation>
    </message>
    <message>
        <source>hits</source>
        <translation>検索結果</translation>
    </message>
</context>
<context>
    <name>midashi::gui::SettingsBar</name>
    <message>
        <source>Settings</source>
        <translation>設定</translation>
    </message>
    <message>
        <source>Mode</source>
        <translation>モード</translation>
    </message>
    <message>
        <source>What the current region shows</source>
        <translation>現在の領域の内容</translation>
    </message>
    <message>
        <source>Direction</source>
        <translation>方向</translation>
    </message>
    <message>
        <source>The direction of the current region&apos;s lines</source>
        <translation>現在の領域の行の方向</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>自動</translation>
    </message>
    <message>
        <source>Horizontal</source>
        <translation>横書き</translation>
    </message>
    <message>
        <source>Vertical</source>
        <translation>縦書き</translation>
    </message>
    <message>
        <source>Right to left</source>
        <translation>右横書き</translation>
    </message>
    <message>
        <source>Engine</source>
        <translation>エンジン</translation>
    </message>
    <message>
        <source>How the project is read</source>
        <translation>プロジェクトの読み取り方式</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>ネットワーク</translation>
    </message>
    <message>
        <source>Sc only</source>
        <translation>Sc のみ</translation>
    </message>
    <message>
        <source>1998 paper</source>
        <translation>1998 年の論文</translation>
    </message>
    <message>
        <source>Level</source>
        <translation>二値化</translation>
    </message>
    <message>
        <source>Binarise the current region at this grey level. 0 is automatic.</source>
        <translation>現在の領域をこの濃度で二値化します。0 は自動です。</translation>
    </message>
    <message>
        <source>Window</source>
        <translation>窓</translation>
    </message>
    <message>
        <source>The width of the p(y) window in pixels. 0 is automatic.</source>
        <translation>p(y) の観測窓の幅（画素）。0 は自動です。</translation>
    </message>
    <message>
        <source>Auto</source>
        <translation>自動</translation>
    </message>
    <message>
        <source>Structure</source>
        <translation>構造抽出</translation>
    </message>
    <message>
        <source>Read and crop the extracted structure of this headline in place of the picture</source>
        <translation>この見出しから抽出した構造を、画像の代わりに読み取り・切り出しに使います</translation>
    </message>
    <message>
        <source>Role</source>
        <translation>役割</translation>
    </message>
    <message>
        <source>What the selected lines or the current region are to their page</source>
        <translation>選択した行または現在の領域の、ページ内での役割</translation>
    </message>
</context>
<context>
    <name>midashi::gui::StructureEditing</name>
    <message>
        <source>Split block</source>
        <translation>ブロックの分割</translation>
    </message>
    <message>
        <source>Join blocks</source>
        <translation>ブロックの結合</translation>
    </message>
    <message>
        <source>Start article</source>
        <translation>記事の開始</translation>
    </message>
    <message>
        <source>Join articles</source>
        <translation>記事の結合</translation>
    </message>
    <message>
        <source>Change kind</source>
        <translation>種類の変更</translation>
    </message>
    <message>
        <source>Move block</source>
        <translation>ブロックの移動</translation>
    </message>
    <message>
        <source>Move article</source>
        <translation>記事の移動</translation>
    </message>
    <message>
        <source>Merge cells</source>
        <translation>セルの結合</translation>
    </message>
    <message>
        <source>Move table line</source>
        <translation>罫線の移動</translation>
    </message>
    <message>
        <source>Type</source>
        <translation>入力</translation>
    </message>
</context>
<context>
    <name>midashi::gui::StructureTree</name>
    <message>
        <source>Articles and blocks</source>
        <translation>記事とブロック</translation>
    </message>
    <message>
        <source>Article %1</source>
        <translation>記事 %1</translation>
    </message>
    <message>
        <source>In no article</source>
        <translation>記事以外</translation>
    </message>
</context>
<context>
    <name>midashi::gui::TableGridView</name>
    <message>
        <source>Table</source>
        <translation>表</translation>
    </message>
    <message>
        <source>Merge Selected Cells</source>
        <translation>選択したセルを結合</translation>
    </message>
</context>
<context>
    <name>midashi::gui::TeachPanel</name>
    <message>
        <source>Teach</source>
        <translation>登録</translation>
    </message>
    <message>
        <source>Label</source>
        <translation>ラベル</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>キャンセル</translation>
    </message>
    <message>
        <source>Arrow keys move the box, with Shift they resize it. Enter teaches.</source>
        <translation>矢印キーで枠を移動、Shift 併用で大きさを変更、Enter で登録します。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::Teacher</name>
    <message>
        <source>Teach line</source>
        <translation>行の登録</translation>
    </message>
    <message>
        <source>Teach character</source>
        <translation>文字の登録</translation>
    </message>
    <message>
        <source>Teach</source>
        <translation>登録</translation>
    </message>
</context>
<context>
    <name>midashi::gui::TextPanel</name>
    <message>
        <source>The text appears here.</source>
        <translation>ここにテキストが表示されます。</translation>
    </message>
    <message>
        <source>Recognised as: %1</source>
        <translation>識別結果: %1</translation>
    </message>
    <message>
        <source>This is no known class of title page.</source>
        <translation>既知のどの種類の表題ページにも当てはまりません。</translation>
    </message>
    <message>
        <source>This is none of the registered forms. The Form tab registers a blank one.</source>
        <translation>登録済みのどの帳票にも当てはまりません。未記入の帳票は「帳票」タブで登録できます。</translation>
    </message>
    <message>
        <source>Over a digit, number keys type. To type a digit over another character, delete that first.</source>
        <translation>数字の上では数字キーでそのまま入力できます。ほかの文字を数字に直すには、先にその文字を削除します。</translation>
    </message>
    <message>
        <source>Tab: next doubtful · 1–9: pick · Enter: confirm · Shift+Enter: new line</source>
        <translation>Tab: 次の要確認 · 1–9: 候補を選択 · Enter: 確定 · Shift+Enter: 改行</translation>
    </message>
    <message>
        <source>No text found. Draw a region around it, or type it here.</source>
        <translation>文字が見つかりません。領域で囲むか、ここに入力してください。</translation>
    </message>
</context>
<context>
    <name>midashi::gui::TrainingDialog</name>
    <message>
        <source>The confirmed lines of this project</source>
        <translation>このプロジェクトの確定済みの行</translation>
    </message>
    <message>
        <source>Train the Reader</source>
        <translation>認識器の訓練</translation>
    </message>
    <message>
        <source>Files of ground truth</source>
        <translation>正解データのファイル</translation>
    </message>
    <message>
        <source> minutes</source>
        <translation> 分</translation>
    </message>
    <message>
        <source>Save as</source>
        <translation>保存先</translation>
    </message>
    <message>
        <source>Add Ground Truth…</source>
        <translation>正解データを追加…</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>削除</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>選択…</translation>
    </message>
    <message>
        <source>Train</source>
        <translation>訓練</translation>
    </message>
    <message>
        <source>Train on</source>
        <translation>訓練に使う行</translation>
    </message>
    <message>
        <source>And on</source>
        <translation>追加の正解データ</translation>
    </message>
    <message>
        <source>For</source>
        <translation>時間</translation>
    </message>
    <message>
        <source>Ground Truth</source>
        <translation>正解データ</translation>
    </message>
    <message>
        <source>Truth tables, ALTO, PAGE and projects (*.tsv *.xml *.midashi)</source>
        <translation>正解表・ALTO・PAGE・プロジェクト (*.tsv *.xml *.midashi)</translation>
    </message>
    <message>
        <source>Trained Reader</source>
        <translation>訓練した認識器</translation>
    </message>
    <message>
        <source>Every fifth line is held back, to count the errors before and after. You can go on working meanwhile.</source>
        <translation>5 行に 1 行は訓練に使わず、前後の誤りを数えるのに使います。訓練中も作業を続けられます。</translation>
    </message>
    <message>
        <source>A training for this file was stopped. With the same lines it goes on from there.</source>
        <translation>このファイルの訓練は中断されています。同じ行を使えば、続きから再開します。</translation>
    </message>
    <message>
        <source>The file is replaced, unless the new reader is worse.</source>
        <translation>新しい認識器のほうが悪くなければ、このファイルを置き換えます。</translation>
    </message>
    <message>
        <source>Lines trained on: %1. Held back: %2, with %3 characters.</source>
        <translation>訓練に使った行: %1。評価用の行: %2（%3 文字）。</translation>
    </message>
    <message>
        <source>Errors in those before: %1. After: %2.</source>
        <translation>評価用の行の誤りは、訓練前 %1、訓練後 %2。</translation>
    </message>
    <message>
        <source>Lines that are for another reader, or do not fit their text: %1.</source>
        <translation>別の認識器向けの行、または翻刻と合わない行: %1。</translation>
    </message>
    <message>
        <source>New characters: %1</source>
        <translation>新しい文字: %1</translation>
    </message>
    <message>
        <source>The trained reader is worse, and was not saved. More lines should help.</source>
        <translation>訓練後のほうが悪いため、保存しませんでした。行を増やしてみてください。</translation>
    </message>
    <message>
        <source>Use in This Project</source>
        <translation>このプロジェクトで使う</translation>
    </message>
</context>
<context>
    <name>midashi::gui::UnreadBar</name>
    <message>
        <source>Text that was not read</source>
        <translation>読み取られていない文字</translation>
    </message>
    <message>
        <source>This looks like text, and was not read.</source>
        <translation>文字のようですが、読み取られていません。</translation>
    </message>
    <message>
        <source>Read (Enter)</source>
        <translation>読み取る (Enter)</translation>
    </message>
    <message>
        <source>Type (Space)</source>
        <translation>入力 (Space)</translation>
    </message>
    <message>
        <source>Dismiss (Del)</source>
        <translation>除外 (Del)</translation>
    </message>
</context>
<context>
    <name>midashi::gui::UsageChoice</name>
    <message>
        <source>Direction</source>
        <translation>方向</translation>
    </message>
    <message>
        <source>Both directions</source>
        <translation>縦横両用</translation>
    </message>
    <message>
        <source>Horizontal only</source>
        <translation>横書き専用</translation>
    </message>
    <message>
        <source>Vertical only</source>
        <translation>縦書き専用</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::AlternativeButtons</name>
    <message>
        <source>%1 % sure</source>
        <translation>確信度 %1 %</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::Banner</name>
    <message>
        <source>Message</source>
        <translation>メッセージ</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>閉じる</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::CutView</name>
    <message>
        <source>Contours and cuts</source>
        <translation>輪郭と切断位置</translation>
    </message>
    <message>
        <source>H(x) crosses its threshold here</source>
        <translation>H(x) がしきい値と交わる位置</translation>
    </message>
    <message>
        <source>The middle of a thin stretch</source>
        <translation>細い区間の中央</translation>
    </message>
    <message>
        <source>Between two loops</source>
        <translation>2 つのループの間</translation>
    </message>
    <message>
        <source>Proposed by the network</source>
        <translation>ネットワークが提案した位置</translation>
    </message>
    <message>
        <source>Your cut</source>
        <translation>手動の切断</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::FormView</name>
    <message>
        <source>Form</source>
        <translation>帳票</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::HypothesisGraph</name>
    <message>
        <source>Network of hypotheses</source>
        <translation>仮説ネットワーク</translation>
    </message>
    <message>
        <source>The top row is the chosen path. Click another hypothesis to make the path take it.</source>
        <translation>最上段が選ばれた経路です。ほかの仮説をクリックすると、それを通る経路に変わります。</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::LineLoupe</name>
    <message>
        <source>The selected character, enlarged</source>
        <translation>選択した文字の拡大</translation>
    </message>
    <message>
        <source>The selected character appears here as it is printed.</source>
        <translation>選択した文字の画像がここに表示されます。</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::LineStrip</name>
    <message>
        <source>The selected line, enlarged</source>
        <translation>選択した行の拡大</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::PatternCanvas</name>
    <message>
        <source>Pattern</source>
        <translation>パターン</translation>
    </message>
    <message>
        <source>Click or drag to turn pixels black or white</source>
        <translation>クリックやドラッグで画素の白黒を切り替えます</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::ProfilePlot</name>
    <message>
        <source>Projection profile</source>
        <translation>射影分布</translation>
    </message>
    <message>
        <source>p(y) is high where a row holds strokes and low where it holds a screen or nothing.
It follows the dotted window as you point along the line. Shaded: the lines it finds.</source>
        <translation>p(y) は文字線のある所で高く、地紋や余白では低くなります。
行に沿ってポインターを動かすと点線の窓に追従します。色の帯は検出した行です。</translation>
    </message>
    <message>
        <source>p(y)</source>
        <translation>p(y)</translation>
    </message>
    <message>
        <source>black pixels</source>
        <translation>黒画素数</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::ProofView</name>
    <message>
        <source>Text</source>
        <translation>テキスト</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::ReadingsTable</name>
    <message>
        <source>Readings of the selected character</source>
        <translation>選択した文字の候補</translation>
    </message>
    <message>
        <source>Key</source>
        <translation>キー</translation>
    </message>
    <message>
        <source>Sure</source>
        <translation>確信度</translation>
    </message>
    <message>
        <source>Net</source>
        <translation>NN</translation>
    </message>
    <message>
        <source>Sc</source>
        <translation>Sc</translation>
    </message>
    <message>
        <source>Context</source>
        <translation>文脈</translation>
    </message>
    <message>
        <source>Press this number to pick the reading</source>
        <translation>この数字キーで候補を選びます</translation>
    </message>
    <message>
        <source>The probability that this reading is right</source>
        <translation>この読みが正しい確率</translation>
    </message>
    <message>
        <source>The network&apos;s probability</source>
        <translation>ニューラルネットワークが出した確率</translation>
    </message>
    <message>
        <source>Sc as a correlation. A star marks a pattern that you taught.</source>
        <translation>相関値で表した Sc。星印は自分で登録したパターンです。</translation>
    </message>
    <message>
        <source>What neighbouring characters and word lists added, in nats</source>
        <translation>前後の文字と単語リストによる加点（nat）</translation>
    </message>
    <message>
        <source>Select a character to see why it was read, and what else it could be.</source>
        <translation>文字を選ぶと、そう読んだ根拠とほかの候補が表示されます。</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::RidgeView</name>
    <message>
        <source>Scale space</source>
        <translation>スケール空間</translation>
    </message>
    <message>
        <source>ridges</source>
        <translation>稜線</translation>
    </message>
    <message>
        <source>ravines</source>
        <translation>谷線</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::ScanView</name>
    <message>
        <source>Scan</source>
        <translation>スキャン</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::SimilarityPlot</name>
    <message>
        <source>Similarity curve</source>
        <translation>類似度曲線</translation>
    </message>
    <message>
        <source>max |Sc|</source>
        <translation>最大 |Sc|</translation>
    </message>
    <message>
        <source>threshold</source>
        <translation>しきい値</translation>
    </message>
    <message>
        <source>Each bar is the best match in the dictionaries at that place, and its dot the threshold.
The labels are what Sc reads by itself, which need not be the text.
Point at one to see the window and its patterns in the inspector.</source>
        <translation>棒はその位置で最もよく合う辞書パターンの値、点はそのしきい値です。
ラベルは Sc が単独で読んだ結果で、テキストと同じとは限りません。
棒を指すと、窓とパターンがインスペクターに表示されます。</translation>
    </message>
    <message>
        <source>|Sc| passes</source>
        <translation>|Sc| 合格</translation>
    </message>
    <message>
        <source>does not</source>
        <translation>不合格</translation>
    </message>
    <message>
        <source>not the text</source>
        <translation>テキストと相違</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::StrengthPlot</name>
    <message>
        <source>Ridge strength over scale</source>
        <translation>スケールごとの稜線強度</translation>
    </message>
    <message>
        <source>Point at the picture to see S over t.</source>
        <translation>画像を指すと、t に対する S を表示します。</translation>
    </message>
    <message>
        <source>S is greatest at t = %1: %2</source>
        <translation>S の最大値は t = %1 で %2</translation>
    </message>
    <message>
        <source>No ink near here</source>
        <translation>この付近に文字はありません</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::StrokeWidthPlot</name>
    <message>
        <source>Vertical width H(x)</source>
        <translation>縦方向の幅 H(x)</translation>
    </message>
    <message>
        <source>H(x)</source>
        <translation>H(x)</translation>
    </message>
    <message>
        <source>threshold</source>
        <translation>しきい値</translation>
    </message>
    <message>
        <source>search interval</source>
        <translation>探索区間</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::SurfacePlot</name>
    <message>
        <source>Intensity surface</source>
        <translation>輝度曲面</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::TextView</name>
    <message>
        <source>Text</source>
        <translation>テキスト</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::ThresholdPlot</name>
    <message>
        <source>Threshold against degradation</source>
        <translation>劣化に対するしきい値</translation>
    </message>
    <message>
        <source>The pattern&apos;s |Sc| against its own noisy images, and the highest that a rival&apos;s reach.
The wider the gap, the safer the pattern.</source>
        <translation>雑音を加えた自分自身との |Sc| と、他カテゴリーの雑音画像が達する最大値です。
差が大きいほど誤読しにくいパターンです。</translation>
    </message>
    <message>
        <source>black pixels</source>
        <translation>黒画素数</translation>
    </message>
    <message>
        <source>— own |Sc|</source>
        <translation>— 自身の |Sc|</translation>
    </message>
    <message>
        <source>··· threshold</source>
        <translation>··· しきい値</translation>
    </message>
</context>
<context>
    <name>midashi::widgets::WindowInspector</name>
    <message>
        <source>Sliding window</source>
        <translation>照合窓</translation>
    </message>
    <message>
        <source>a: black in both. b: only in the pattern. c: only in the window. e: in neither.</source>
        <translation>a：両方が黒。b：パターンだけが黒。c：窓だけが黒。e：両方が白。</translation>
    </message>
    <message>
        <source>Point along a line to compare the window there with the best pattern.</source>
        <translation>行の上をポイントすると、その位置の窓と最良のパターンを比較できます。</translation>
    </message>
    <message>
        <source>Window</source>
        <translation>窓</translation>
    </message>
    <message>
        <source>Best pattern</source>
        <translation>最良パターン</translation>
    </message>
    <message>
        <source>Overlay</source>
        <translation>重ね合わせ</translation>
    </message>
    <message>
        <source>%1  |Sc| %2, threshold %3</source>
        <translation>%1  |Sc| %2、しきい値 %3</translation>
    </message>
    <message>
        <source>Sc sees no character here.</source>
        <translation>Sc はここに文字を認めません。</translation>
    </message>
    <message>
        <source>No pattern passes here; the text has %1.</source>
        <translation>合格するパターンはありません。テキストは %1 です。</translation>
    </message>
    <message>
        <source>Sc reads %1 where the text has nothing.</source>
        <translation>Sc は %1 と読みますが、テキストにはありません。</translation>
    </message>
    <message>
        <source>Sc agrees with the text.</source>
        <translation>Sc はテキストと一致します。</translation>
    </message>
    <message>
        <source>Sc reads %1, but the text has %2.</source>
        <translation>Sc は %1 と読みますが、テキストは %2 です。</translation>
    </message>
    <message>
        <source>%1  |Sc| %2; it has no rival yet</source>
        <translation>%1  |Sc| %2（競合パターンなし）</translation>
    </message>
    <message>
        <source>Likeliest</source>
        <translation>最有力</translation>
    </message>
    <message>
        <source>As good, but less likely:</source>
        <translation>同程度だが可能性は低い:</translation>
    </message>
</context>
</TS>
