#pragma once

#include <QObject>

namespace midashi::gui {

/// Turns SIGTERM, SIGINT and SIGHUP into a Qt signal, so that work can be saved before the program ends. A second
/// signal ends it at once. Only one instance may exist at a time.
class TerminationWatcher : public QObject {
    Q_OBJECT

public:
    explicit TerminationWatcher(QObject* parent = nullptr);
    ~TerminationWatcher() override;

signals:
    void terminationRequested();
};

} // namespace midashi::gui
