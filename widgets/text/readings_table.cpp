#include "widgets/text/readings_table.h"

#include "core/io/qt_bridge.h"
#include "core/support/unicode.h"
#include "widgets/common/drawing.h"

#include <QHeaderView>
#include <QPainter>

namespace midashi::widgets {
namespace {

enum Column { Key, Text, Confidence, Network, Similarity, Context, ColumnCount };

QString percent(std::optional<float> share)
{
    return share ? QString::number(std::floor(*share * 100)) + u'%' : QString();
}

} // namespace

int keyedAlternatives(const Character& character)
{
    const bool digit = scriptOf(firstCodePoint(character.text)) == Script::Digit;
    return digit ? 0 : std::min(static_cast<int>(character.alternatives.size()), 9);
}

ReadingsTable::ReadingsTable(QWidget* parent) : QTreeWidget(parent)
{
    setAccessibleName(tr("Readings of the selected character"));
    setHeaderLabels({tr("Key"), QString(), tr("Sure"), tr("Net"), tr("Sc"), tr("Context")});
    const QStringList tips = {tr("Press this number to pick the reading"),
                              QString(),
                              tr("The probability that this reading is right"),
                              tr("The network's probability"),
                              tr("Sc as a correlation. A star marks a pattern that you taught."),
                              tr("What neighbouring characters and word lists added, in nats")};
    for (int column = 0; column < ColumnCount; ++column) {
        headerItem()->setToolTip(column, tips[column]);
        headerItem()->setTextAlignment(column, Qt::AlignCenter);
    }
    header()->setMinimumSectionSize(24);
    header()->setSectionResizeMode(QHeaderView::Stretch);
    header()->setSectionResizeMode(Key, QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(Context, QHeaderView::ResizeToContents);
    header()->setStretchLastSection(false);
    setRootIsDecorated(false);
    setSelectionMode(NoSelection);
    setFocusPolicy(Qt::NoFocus);
    connect(
        this, &QTreeWidget::clicked, this,
        [this](const QModelIndex& index) {
            if (index.row() > 0)
                emit alternativePicked(index.row() - 1);
        },
        Qt::QueuedConnection);
}

void ReadingsTable::setCharacter(const Character* character)
{
    clear();
    if (character == nullptr)
        return;
    const auto add = [this](const QString& key, const Alternative& reading) {
        const Evidence& evidence = reading.evidence;
        const QString similarity = (evidence.similarity ? QString::number(*evidence.similarity, 'f', 2) : QString()) +
                                   (evidence.taught ? QStringLiteral("★") : QString());
        auto* item = new QTreeWidgetItem(this, {key, toQString(reading.text), percent(reading.confidence),
                                                percent(evidence.network), similarity,
                                                QString::asprintf("%+.1f", evidence.context)});
        item->setFont(Text, scaledFont(font(), 1.35));
        for (int column = 0; column < ColumnCount; ++column)
            item->setTextAlignment(column, Qt::AlignCenter);
        return item;
    };
    QTreeWidgetItem* own = add(character->confirmed ? QStringLiteral("✓") : QStringLiteral("↵"),
                               {character->text, character->confidence, character->evidence});
    for (int column = 0; column < ColumnCount; ++column)
        own->setBackground(column, translucent(penFor(markOf(*character), Theme::of(palette())).color(), 45));
    int key = 0;
    for (const Alternative& alternative : character->alternatives)
        add(++key <= keyedAlternatives(*character) ? QString::number(key) : QString(),
            {alternative.text, character->shareOf(alternative), alternative.evidence});
}

void ReadingsTable::paintEvent(QPaintEvent* event)
{
    QTreeWidget::paintEvent(event);
    if (topLevelItemCount() == 0) {
        QPainter painter(viewport());
        drawHint(painter, viewport()->rect(),
                 tr("Select a character to see why it was read, and what else it could be."), palette());
    }
}

} // namespace midashi::widgets
