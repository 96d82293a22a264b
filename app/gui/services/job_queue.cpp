#include "app/gui/services/job_queue.h"

#include "core/io/qt_bridge.h"
#include "core/support/warning.h"

#include <QCoreApplication>

#include <utility>

namespace midashi::gui {

QString describeFailure(const std::exception_ptr& failure)
{
    try {
        std::rethrow_exception(failure);
    } catch (const FileError& error) {
        const QString cause = QCoreApplication::translate("Cause", describe(error.cause()));
        const QString detail =
            error.detail().empty() ? QString() : QStringLiteral(" (%1)").arg(toQString(error.detail()));
        return QStringLiteral("%1: %2%3").arg(pathToQString(error.path()), cause, detail);
    } catch (const std::bad_alloc&) {
        return JobQueue::tr("There is not enough memory.");
    } catch (const std::exception& error) {
        return JobQueue::tr("Unexpected error: %1").arg(toQString(error.what()));
    }
}

QString describeWarning(const Warning& warning)
{
    const QString detail = warning.detail.empty() ? QString() : QStringLiteral(" (%1)").arg(toQString(warning.detail));
    return QStringLiteral("%1: %2%3")
        .arg(pathToQString(warning.path), QCoreApplication::translate("Warning", describe(warning.kind)), detail);
}

JobQueue::JobQueue(int threads, QObject* parent) : QObject(parent), m_threadLimit(threads) {}

JobQueue::~JobQueue()
{
    interrupt();
    m_threads.clear();
}

void JobQueue::enqueue(Work work, Failed onFailure)
{
    if (!onFailure)
        onFailure = [this](const std::exception_ptr& failure) { emit failed(describeFailure(failure)); };
    {
        const std::scoped_lock lock(m_mutex);
        m_waiting.push_back({m_wanted.emplace_back(), std::move(work), std::move(onFailure), {}});
    }
    m_changed.notify_all();
    if (m_threads.size() < std::min(m_threadLimit, m_wanted.size()))
        m_threads.emplace_back([this](const std::stop_token& closing) { serve(closing); });
    emit busyChanged();
}

void JobQueue::serve(const std::stop_token& closing)
{
    std::unique_lock lock(m_mutex);
    while (m_changed.wait(lock, closing, [this] { return !m_waiting.empty(); })) {
        Job job = std::move(m_waiting.front());
        m_waiting.pop_front();
        lock.unlock();
        job.delivery = perform(job);
        lock.lock();
        m_finished.push_back(std::move(job));
        m_changed.notify_all();
        QCoreApplication::postEvent(this, new QEvent(QEvent::User));
    }
}

JobQueue::Delivery JobQueue::perform(const Job& job)
{
    const auto report = [this, shown = -1](std::size_t done, std::size_t total) mutable {
        const auto percent = static_cast<int>(100 * done / std::max<std::size_t>(total, 1));
        if (std::exchange(shown, percent) == percent)
            return;
        const std::scoped_lock lock(m_mutex);
        m_percent = percent;
        QCoreApplication::postEvent(this, new QEvent(QEvent::User));
    };
    try {
        throwIfCancelled(job.stop.get_token());
        QStringList warnings;
        const auto warn = [&warnings](const Warning& warning) { warnings << describeWarning(warning); };
        const Delivery delivery = job.work({job.stop.get_token(), report, warn});
        return [this, delivery, warnings] {
            delivery();
            if (!warnings.isEmpty())
                emit warned(warnings);
        };
    } catch (const Cancelled&) {
        return [] {};
    } catch (...) {
        return [onFailure = job.onFailure, failure = std::current_exception()] { onFailure(failure); };
    }
}

void JobQueue::customEvent(QEvent* /*event*/)
{
    deliver();
}

void JobQueue::deliver()
{
    std::unique_lock lock(m_mutex);
    const std::deque<Job> finished = std::exchange(m_finished, {});
    const std::optional<int> percent = std::exchange(m_percent, {});
    lock.unlock();
    if (percent)
        emit progressed(*percent);
    for (const Job& job : finished) {
        if (m_wanted.remove(job.stop) == 0)
            continue;
        job.delivery();
        emit busyChanged();
    }
}

void JobQueue::cancel()
{
    interrupt();
    m_wanted.clear();
    emit busyChanged();
}

void JobQueue::interrupt()
{
    for (const std::stop_source& job : m_wanted)
        job.request_stop();
}

void JobQueue::finish()
{
    while (isBusy()) {
        std::unique_lock lock(m_mutex);
        m_changed.wait(lock, [this] { return !m_finished.empty(); });
        lock.unlock();
        deliver();
    }
}

} // namespace midashi::gui
