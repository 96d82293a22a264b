// The folders of core/ depend on each other in one direction; see docs/development.md.

#include "tests/support/support.h"

#include <QDirIterator>
#include <QRegularExpression>

using namespace midashi;

namespace {

/// Each may include only itself and those after it.
const QStringList& layers()
{
    static const QStringList folders =
        QString(
            "tests core/compat app widgets core/api core/io core/project core/training core/pipeline "
            "core/forms core/forms/read core/forms/align core/forms/register "
            "core/layout/titles core/layout core/layout/tables core/layout/order core/layout/detect "
            "core/layout/geometry "
            "core/tables core/numerals core/structure "
            "core/recognition core/recognition/neural core/recognition/sc core/recognition/paper "
            "core/recognition/decode "
            "core/recognition/common core/document core/dictionary core/language core/network core/image core/support "
            "core/include")
            .split(' ');
    return folders;
}

/// -1 for a file in none of them.
qsizetype layerOf(QString path)
{
    while (path.contains('/')) {
        path = path.section('/', 0, -2);
        if (layers().contains(path))
            return layers().indexOf(path);
    }
    return -1;
}

} // namespace

class LayersTest : public QObject {
    Q_OBJECT

private slots:
    void includesPointOneWay()
    {
        const QRegularExpression include("^#include (?:\"(.*/.*)\"|<(Q\\w+)>)", QRegularExpression::MultilineOption);
        const QDir root(MIDASHI_SOURCE_DIR);
        QStringList wrong;
        int files = 0;
        for (const char* top : {"app", "widgets", "core"}) {
            for (QDirIterator found(root.filePath(top), {"*.h", "*.cpp"}, QDir::Files, QDirIterator::Subdirectories);
                 found.hasNext(); ++files) {
                const QString file = root.relativeFilePath(found.next());
                const qsizetype layer = layerOf(file);
                for (const auto& match : include.globalMatch(toQString(readFile(toPath(found.filePath()))))) {
                    const bool allowed = match.hasCaptured(2) ? layer <= layers().indexOf("core/io")
                                                              : layerOf(match.captured(1)) >= layer;
                    if (layer < 0 || !allowed)
                        wrong << file + ": " + match.captured();
                }
            }
        }
        QVERIFY(files > 400);
        QVERIFY2(wrong.isEmpty(), qPrintable(wrong.join('\n')));
    }
};

QTEST_GUILESS_MAIN(LayersTest)
#include "test_layers.moc"
