#pragma once

#include "core/support/progress.h"

#include <QObject>

#include <condition_variable>
#include <deque>
#include <list>
#include <mutex>
#include <thread>

namespace midashi::gui {

/// A failure as a sentence in the user's language.
QString describeFailure(const std::exception_ptr& failure);
QString describeWarning(const Warning& warning);

/// Runs jobs on worker threads and delivers the results on the queue's own thread. A cancelled job's result is dropped,
/// even if it was already queued for delivery, so nothing stale is ever shown.
class JobQueue : public QObject {
    Q_OBJECT

public:
    using Failed = std::function<void(const std::exception_ptr&)>;

    /// With one thread, jobs run and finish in the order in which they were started.
    explicit JobQueue(int threads = 1, QObject* parent = nullptr);
    /// Cancels what is left, and waits.
    ~JobQueue() override;

    /// `work(progress)` returns a value for `done`. If it throws, `onFailure` is called, or else failed() emitted.
    template <class Function, class Done>
    void start(Function work, Done done, Failed onFailure = {})
    {
        enqueue(
            [work = std::move(work), done = std::move(done)](const Progress& progress) -> Delivery {
                return [done, result = std::make_shared<decltype(work(progress))>(work(progress))] {
                    done(std::move(*result));
                };
            },
            std::move(onFailure));
    }

    /// For work of which only the newest request matters.
    template <class... Arguments>
    void restart(Arguments&&... arguments)
    {
        cancel();
        start(std::forward<Arguments>(arguments)...);
    }

    void cancel();
    /// Asks jobs to stop, but still delivers any that finish. For work whose effect on a file must not go unnoticed.
    void interrupt();
    /// Blocks until every job has run and been delivered.
    void finish();
    bool isBusy() const { return !m_wanted.empty(); }

protected:
    void customEvent(QEvent* event) override;

signals:
    void busyChanged();
    void progressed(int percent);
    void failed(const QString& message);
    /// Emitted after the result of a job that gave warnings.
    void warned(const QStringList& warnings);

private:
    using Delivery = std::function<void()>;
    using Work = std::function<Delivery(const Progress&)>;

    struct Job {
        std::stop_source stop;
        Work work;
        Failed onFailure;
        Delivery delivery;
    };

    void enqueue(Work work, Failed onFailure);
    void serve(const std::stop_token& closing);
    Delivery perform(const Job& job);
    void deliver();

    /// Only the queue's own thread touches these.
    std::size_t m_threadLimit;
    std::list<std::stop_source> m_wanted;

    // Standard threads and locks, not Qt's, so that ThreadSanitizer can follow every hand-over.
    std::mutex m_mutex;
    std::condition_variable_any m_changed;
    std::deque<Job> m_waiting;
    std::deque<Job> m_finished;
    std::optional<int> m_percent;
    std::vector<std::jthread> m_threads;
};

} // namespace midashi::gui
