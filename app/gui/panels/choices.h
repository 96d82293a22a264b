#pragma once

// Combo boxes that more than one panel needs.

#include "app/gui/services/dictionary_shelf.h"

#include <QComboBox>

namespace midashi::gui {

/// Its index is a Usage.
class UsageChoice : public QComboBox {
    Q_OBJECT

public:
    explicit UsageChoice(QWidget* parent = nullptr) : QComboBox(parent)
    {
        setAccessibleName(tr("Direction"));
        addItems({tr("Both directions"), tr("Horizontal only"), tr("Vertical only")});
    }

    Usage usage() const { return static_cast<Usage>(currentIndex()); }
};

/// The shelf's entries from `first` on. Picking one that can be written makes it the target.
class DictionaryChoice : public QComboBox {
    Q_OBJECT

public:
    DictionaryChoice(DictionaryShelf& shelf, int first, QWidget* parent = nullptr)
        : QComboBox(parent), m_shelf(shelf), m_first(first)
    {
        setAccessibleName(tr("Dictionary"));
        setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
        setMinimumContentsLength(12);
        connect(&shelf, &DictionaryShelf::entriesChanged, this, &DictionaryChoice::follow);
        connect(this, &QComboBox::activated, this, [this] { m_shelf.setTarget(entry()); });
        follow();
    }

    int entry() const { return m_first + currentIndex(); }

private:
    void follow()
    {
        const bool moved = std::exchange(m_target, m_shelf.target()) != m_shelf.target();
        const int shown = moved || entry() != DictionaryShelf::BuiltIn ? m_target : entry();
        const QSignalBlocker blocker(this);
        clear();
        for (const DictionaryShelf::Entry& listed : std::span(m_shelf.entries()).subspan(m_first))
            addItem(listed.name);
        setCurrentIndex(shown - m_first);
    }

    DictionaryShelf& m_shelf;
    int m_first;
    int m_target = -1;
};

} // namespace midashi::gui
