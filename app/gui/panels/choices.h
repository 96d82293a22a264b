#pragma once

// Combo boxes that more than one panel needs.

#include "app/gui/services/dictionary_manager.h"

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

/// The dictionaries from `first` on. Picking one that can be written makes it the target.
class DictionaryChoice : public QComboBox {
    Q_OBJECT

public:
    DictionaryChoice(DictionaryManager& dictionaries, int first, QWidget* parent = nullptr)
        : QComboBox(parent), m_dictionaries(dictionaries), m_first(first)
    {
        setAccessibleName(tr("Dictionary"));
        setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
        setMinimumContentsLength(12);
        connect(&dictionaries, &DictionaryManager::entriesChanged, this, &DictionaryChoice::follow);
        connect(this, &QComboBox::activated, this, [this] { m_dictionaries.setTarget(entry()); });
        follow();
    }

    int entry() const { return m_first + currentIndex(); }

private:
    void follow()
    {
        const bool moved = std::exchange(m_target, m_dictionaries.target()) != m_dictionaries.target();
        const int shown = moved || entry() != DictionaryManager::BuiltIn ? m_target : entry();
        const QSignalBlocker blocker(this);
        clear();
        for (const DictionaryManager::Entry& listed : std::span(m_dictionaries.entries()).subspan(m_first))
            addItem(listed.name);
        setCurrentIndex(shown - m_first);
    }

    DictionaryManager& m_dictionaries;
    int m_first;
    int m_target = -1;
};

} // namespace midashi::gui
