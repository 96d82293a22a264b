#pragma once

#include <QObject>

namespace midashi::gui {

/// Turns SIGTERM, SIGINT and SIGHUP into a Qt signal, so that work can be saved before the program ends. A second one
/// ends it at once. There may be one at a time.
class TerminationWatcher : public QObject {
    Q_OBJECT

public:
    explicit TerminationWatcher(QObject* parent = nullptr);
    ~TerminationWatcher() override;

signals:
    void terminationRequested();
};

} // namespace midashi::gui
