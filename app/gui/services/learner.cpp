#include "app/gui/services/learner.h"

#include "core/dictionary/storage.h"
#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"
#include "core/network/line_model.h"
#include "core/project/shelving.h"
#include "core/recognition/neural/samples.h"
#include "core/support/files.h"

#include <QSettings>

namespace midashi::gui {
namespace {

constexpr auto LearningKey = "dictionaries/learning";

struct Lesson {
    DictionaryEdit done;
    Reach reach;
    Library::Volume volume;
};

/// Those that were applied. One that only takes an earlier change back has no picture.
std::vector<Learner::Change> changesAmong(const std::vector<Improvement>& improvements, const Scan& improved)
{
    const auto page = std::make_shared<const Scan>(Scan{improved.file, improved.page});
    const std::vector<Line> lines = improved.lines();
    std::vector<Learner::Change> changes;
    for (const Improvement& each : improvements) {
        const auto hasIt = [&](const Line& line) { return std::ranges::count(line.characters, each.after) > 0; };
        if (!each.picture.empty() && std::ranges::any_of(lines, hasIt))
            changes.push_back({page, each.after.box, each.before, each.after.text,
                               toQImage(each.picture)
                                   .scaled(2 * Learner::PictureSide, 2 * Learner::PictureSide, Qt::KeepAspectRatio,
                                           Qt::SmoothTransformation)});
    }
    return changes;
}

} // namespace

Learner::Learner(Document& document, DictionaryManager& dictionaries, const PageLoader& pages,
                 const ProjectSession& session, QObject* parent)
    : QObject(parent), m_document(document), m_dictionaries(dictionaries), m_pages(pages), m_session(session)
{
    connect(&document, &Document::wasReset, this, &Learner::startOver);
    connect(&session, &ProjectSession::stateChanged, this, &Learner::followPath);
    connect(&document, &Document::revised, this, [this](const Document::Changes& changes, bool byHand) {
        if (byHand && isEnabled() && m_dictionaries.knowledge().networks && m_document.project().engine == Engine::Auto)
            learn(changes);
    });
}

bool Learner::isEnabled()
{
    return QSettings().value(LearningKey, true).toBool();
}

void Learner::setEnabled(bool enabled)
{
    QSettings().setValue(LearningKey, enabled);
}

std::filesystem::path Learner::dictionaryOf(std::filesystem::path project)
{
    const auto beside = [](std::filesystem::path file) { return file.replace_extension(".learned.mdict"); };
    // Beside the real project file, unless an earlier release has put the dictionary beside a symbolic link to it.
    if (std::error_code ignored; is_symlink(project, ignored) && !exists(beside(project), ignored))
        project = weakly_canonical(project, ignored);
    return project.empty() ? project : beside(project);
}

void Learner::startOver()
{
    stopImproving();
    m_dictionaries.setLessons({});
    m_lessons = std::make_shared<Dictionary>();
    m_path = dictionaryOf(m_session.path());
    if (m_path.empty())
        return;
    const auto work = [path = m_path, lessons = m_lessons](const Progress& /*progress*/) {
        if (isThere(path))
            *lessons = loadDictionary(path);
        return std::make_shared<const IndexedDictionary>(*lessons);
    };
    m_jobs.start(work, [this, lessons = m_lessons](Library::Volume volume) {
        if (lessons == m_lessons)
            m_dictionaries.setLessons(std::move(volume));
    });
}

void Learner::followPath()
{
    if (const auto path = dictionaryOf(m_session.path()); std::exchange(m_path, path) == path || path.empty())
        return;
    const auto work = [path = m_path, lessons = m_lessons](const Progress& progress) {
        const DictionaryEdit all = lessons->contents();
        return !all.empty() && !editDictionary(path, all, progress).done.empty();
    };
    m_jobs.start(work, [](bool /*written*/) {});
}

std::function<cv::Mat()> Learner::pictureOf(const SharedScan& scan) const
{
    if (m_pages.holds(*scan) && !m_pages.differsFrom(*scan))
        return [image = m_pages.page().image] { return image; };
    return [scan] {
        ScanFile file(scan->file, scan->decoding);
        if (scan->fingerprint && scan->fingerprint != file.fingerprint())
            throw FileError(scan->file, Cause::Changed);
        return file.page(*scan).image;
    };
}

void Learner::learn(const Document::Changes& changes)
{
    std::vector<std::tuple<SharedScan, SharedScan, std::function<cv::Mat()>>> edits;
    for (const auto& [before, after] : changes)
        if (before && after)
            edits.emplace_back(before, after, pictureOf(after));
    const auto work = [edits, lessons = m_lessons,
                       networks = m_dictionaries.knowledge().networks](const Progress& progress) {
        // One relabelling can span a whole project, but the samples from a few pages are enough.
        constexpr std::size_t EnoughPatterns = 60;
        const SampleReader reader = sampleReaderOf(networks->defaultLineModel().reader);
        DictionaryEdit all;
        for (const auto& [before, after, picture] : edits) {
            throwIfCancelled(progress.stop);
            try {
                const auto none = [] { return cv::Mat(); };
                all.append(lessonsBetween(*whole(before), *whole(after), *lessons,
                                          all.added.size() < EnoughPatterns ? picture : none));
            } catch (const FileError&) {
                // Text can be corrected even if its image is missing.
            }
        }
        for (Pattern& pattern : all.added)
            for (Sample& sample : pattern.samples)
                sample.impression = reader.look(sample);
        Lesson lesson{all.empty() ? all : lessons->apply(all)};
        lesson.reach.add(lesson.done, reader);
        if (!lesson.done.empty())
            lesson.volume = std::make_shared<IndexedDictionary>(*lessons);
        return lesson;
    };
    m_jobs.start(work, [this, lessons = m_lessons, path = m_path](Lesson lesson) {
        if (!lesson.volume)
            return;
        if (!path.empty())
            m_jobs.start([path, edit = std::move(lesson.done)](
                             const Progress& /*progress*/) { return editDictionary(path, edit).done.empty(); },
                         [](bool /*same*/) {});
        if (lessons != m_lessons)
            return;
        m_dictionaries.setLessons(std::move(lesson.volume));
        spread(lesson.reach);
    });
}

void Learner::spread(const Reach& reach)
{
    if (reach.empty())
        return;
    // Scans with the same pending samples share one Reach.
    std::map<std::shared_ptr<const Reach>, std::shared_ptr<const Reach>> widened;
    for (const SharedScan& scan : m_document.project().scans) {
        if (scan->status() == Status::Unread)
            continue;
        std::shared_ptr<const Reach>& its = m_waiting[keyOf(*scan)];
        std::shared_ptr<const Reach>& wider = widened[its];
        if (!wider) {
            Reach both = its ? *its : Reach();
            both.add(reach);
            wider = std::make_shared<Reach>(std::move(both));
        }
        its = wider;
    }
    m_count = 0;
    m_improving.cancel();
    improveNext();
}

/// Starts at the displayed scan and goes forward, since that is where the user goes next.
void Learner::improveNext()
{
    const Document::Scans& scans = m_document.project().scans;
    for (std::size_t step = 0; step < scans.size(); ++step) {
        const SharedScan& scan = scans[(std::max(m_document.selection().scan, 0) + step) % scans.size()];
        const auto waiting = m_waiting.find(keyOf(*scan));
        if (waiting == m_waiting.end())
            continue;
        const auto work = [scan, reach = waiting->second, knowledge = m_dictionaries.knowledge(),
                           picture = pictureOf(scan)](const Progress& progress) {
            return improvementsOf(*whole(scan), *reach, knowledge, picture, progress.stop);
        };
        // A missing file is reported when its scan is shown, not here.
        return m_improving.start(
            work, [this, scan](const std::vector<Improvement>& improvements) { take(*scan, improvements); },
            [this, scan](const std::exception_ptr& /*failure*/) { take(*scan, {}); });
    }
    m_waiting.clear();
}

void Learner::take(const Scan& scan, const std::vector<Improvement>& improvements)
{
    m_waiting.erase(keyOf(scan));
    if (const int index = m_document.indexOf(scan); index >= 0 && !improvements.empty()) {
        try {
            const SharedScan before = whole(m_document.project().scans[index]);
            Scan after = *before;
            if (const int count = improve(after, improvements); count > 0) {
                const std::vector<Change> changes = changesAmong(improvements, after);
                m_document.storeReading(index, before, std::move(after));
                emit changed(changes);
                emit improved(m_count += count);
            }
        } catch (const FileError&) {
            emit m_jobs.failed(describeFailure(std::current_exception()));
        }
    }
    improveNext();
}

void Learner::stopImproving()
{
    m_improving.cancel();
    m_waiting.clear();
}

} // namespace midashi::gui
