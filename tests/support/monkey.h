#pragma once

#include "tests/support/driver.h"

#include <QTimer>

namespace midashi::test {

/// Works the window at random, as far as a seed decides. Dialogs are cancelled, and unsaved work is discarded.
class Monkey {
public:
    /// A `hurried` one seldom waits for background work, so what it meets depends on timing too.
    Monkey(Driver& driver, unsigned seed, bool hurried);

    /// Does one thing that stays within the open project.
    void act();
    /// From 0 to before `count`.
    int below(int count) { return static_cast<int>(m_random() % static_cast<unsigned>(count)); }
    /// The last actions, for a failure's message.
    QString history() const { return m_history.join(u'\n'); }

private:
    template <class Items>
    auto oneOf(const Items& items)
    {
        return *(std::begin(items) + below(static_cast<int>(std::size(items))));
    }

    void note(const QString& action);
    QPoint pointIn(const QWidget& widget);
    QWidget* visibleWidget();
    void runCommand();
    void pressKey();
    void typeText();
    void clickWidget();
    void dragOnScan();
    void search();
    void dismissDialogs();

    Driver& m_driver;
    std::mt19937 m_random;
    bool m_hurried;
    QStringList m_history;
    QTimer m_dialogWatch;
};

} // namespace midashi::test
