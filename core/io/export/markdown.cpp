#include "core/io/export/markdown.h"

#include "core/io/qt_bridge.h"

#include <QCryptographicHash>
#include <QRegularExpression>

namespace midashi {
namespace {

constexpr int DeepestLevel = 6;

QString escapedForMarkdown(const std::string& text)
{
    static const QRegularExpression markup(QStringLiteral(R"(([\\`*_\[\]<>|~&#$^]))"));
    return toQString(text).replace(markup, QStringLiteral(R"(\\1)"));
}

QString escapedForHtml(const std::string& text)
{
    return toQString(text).toHtmlEscaped();
}

QString withRuby(const FlowText& text, QString (*escaped)(const std::string&))
{
    QString marked;
    for (const FlowText::Run& run : text.runs)
        marked += run.ruby.empty()
                      ? escaped(run.text)
                      : QStringLiteral("<ruby>%1<rt>%2</rt></ruby>").arg(escaped(run.text), escaped(run.ruby));
    return marked.simplified();
}

/// What would begin a list or a rule stays text.
QString markdownParagraph(const FlowText& text)
{
    static const QRegularExpression marker(QStringLiteral(R"(^(\d*)([-+=.)]))"));
    return withRuby(text, escapedForMarkdown).replace(marker, QStringLiteral(R"(\1\\2)"));
}

QString pipeTable(const FlowItem& table)
{
    QStringList rows;
    for (std::size_t i = 0; i < table.cells.size(); ++i) {
        if (table.grid.cells[i].column == 0)
            rows << QStringLiteral("|");
        rows.last() += u' ' + withRuby(table.cells[i], escapedForMarkdown) + QStringLiteral(" |");
    }
    rows.insert(1, QStringLiteral("|---").repeated(table.grid.columns) + u'|');
    return rows.join(u'\n');
}

QString htmlTable(const FlowItem& table)
{
    const auto span = [](const char* name, int count) {
        return count > 1 ? QStringLiteral(" %1=\"%2\"").arg(QLatin1String(name)).arg(count) : QString();
    };
    QString html = QStringLiteral("<table>\n");
    std::size_t next = 0;
    for (int row = 0; row < table.grid.rows; ++row) {
        html += QStringLiteral("<tr>");
        for (; next < table.cells.size() && table.grid.cells[next].row <= row; ++next)
            html +=
                QStringLiteral("<td%1%2>%3</td>")
                    .arg(span("rowspan", table.grid.cells[next].rows), span("colspan", table.grid.cells[next].columns),
                         withRuby(table.cells[next], escapedForHtml));
        html += QStringLiteral("</tr>\n");
    }
    return html + QStringLiteral("</table>");
}

QString markdownOf(const FlowItem& item, PagePictures& pictures, QStringList& definitions)
{
    if (item.kind == BlockKind::Heading)
        return QString(std::min(item.level, DeepestLevel), u'#') + u' ' + withRuby(item.text, escapedForMarkdown);
    if (item.kind == BlockKind::Table) {
        const bool plain = std::ssize(item.cells) == std::ptrdiff_t{item.grid.rows} * item.grid.columns &&
                           item.grid.cells.front().column == 0;
        return plain ? pipeTable(item) : htmlTable(item);
    }
    if (item.kind != BlockKind::Picture)
        return markdownParagraph(item.text);
    const PagePictures::Picture picture = pictures.cut(item.box);
    if (picture.jpeg.empty())
        return escapedForMarkdown("[A picture is missing: " + picture.failure + "]");
    const QByteArray bytes = QByteArray::fromStdString(picture.jpeg);
    // Pages are written one by one, so a label cannot be a running number.
    const QString label = QLatin1String(QCryptographicHash::hash(bytes, QCryptographicHash::Sha1).toHex().left(8));
    definitions << QStringLiteral("[%1]: data:image/jpeg;base64,%2").arg(label, QLatin1String(bytes.toBase64()));
    return QStringLiteral("![][%1]").arg(label);
}

} // namespace

std::string richTextOf(const PageText& page, Outliner& outliner)
{
    QString html;
    for (const FlowArticle& article : flowOf(page, outliner)) {
        for (const FlowItem& item : article.items) {
            const QString tag = item.kind == BlockKind::Heading
                                    ? u'h' + QString::number(std::min(item.level, DeepestLevel))
                                    : QStringLiteral("p");
            if (item.kind == BlockKind::Table)
                html += htmlTable(item);
            else if (item.kind != BlockKind::Picture)
                html += QStringLiteral("<%1>%2</%1>\n").arg(tag, withRuby(item.text, escapedForHtml));
        }
    }
    return html.toStdString();
}

std::string markdownRecords(std::span<const PageText> pages)
{
    const std::vector<std::vector<FlowArticle>> flows = flowsOf(pages);
    std::string records;
    for (std::size_t page = 0; page < pages.size(); ++page) {
        PagePictures pictures(pages[page]);
        QStringList parts;
        QStringList definitions;
        for (const FlowArticle& article : flows[page])
            for (const FlowItem& item : article.items)
                parts << markdownOf(item, pictures, definitions);
        records += parts.isEmpty() ? std::string() : (parts + definitions).join(u"\n\n").toStdString() + "\n\n";
    }
    return records;
}

} // namespace midashi
