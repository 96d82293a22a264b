#include "tests/support/support.h"

#include <QProcess>
#include <QRegularExpression>
#include <QXmlStreamReader>

using namespace midashi;
using namespace midashi::test;

namespace {

QStringList placeholdersIn(const QString& text)
{
    QStringList found;
    for (const QRegularExpressionMatch& match : QRegularExpression("%L?\\d|&").globalMatch(text))
        found << match.captured();
    found.sort();
    return found;
}

} // namespace

class TranslationTest : public QObject {
    Q_OBJECT

private slots:
    void everyStringHasItsJapanese()
    {
        // Extracts the strings afresh into a copy, where any new one shows as unfinished.
        const Scratch scratch;
        const auto copy = scratch.write("ja.ts", readFile(MIDASHI_SOURCE_DIR "/translations/midashi_ja.ts"));
        QProcess lupdate;
        lupdate.setWorkingDirectory(MIDASHI_SOURCE_DIR);
        lupdate.start(MIDASHI_LUPDATE, {"-I", ".", "app/gui", "widgets", "core/io/figures", "core/pipeline",
                                        "core/support", "-ts", pathToQString(copy)});
        QVERIFY(lupdate.waitForFinished(-1) && lupdate.exitCode() == 0);

        QXmlStreamReader reader(QByteArray::fromStdString(readFile(copy)));
        QString source;
        int count = 0;
        for (; !reader.atEnd(); reader.readNext()) {
            if (reader.isStartElement() && reader.name() == u"source")
                source = reader.readElementText();
            if (!reader.isStartElement() || reader.name() != u"translation")
                continue;
            QVERIFY2(!reader.attributes().hasAttribute("type"), qPrintable("unfinished or obsolete: " + source));
            const QString japanese = reader.readElementText();
            QVERIFY2(!japanese.isEmpty() && placeholdersIn(japanese) == placeholdersIn(source), qPrintable(source));
            ++count;
        }
        QVERIFY(count > 200);
    }
};

QTEST_GUILESS_MAIN(TranslationTest)
#include "test_translation.moc"
