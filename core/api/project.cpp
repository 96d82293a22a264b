#include "core/api/conversions.h"
#include "core/io/project_merge.h"
#include "core/io/project_pages.h"
#include "core/io/project_store.h"
#include "core/io/resources.h"
#include "core/io/text_search.h"

#include <midashi/project.h>

namespace midashi::api {

struct Project::Data {
    Data(const std::filesystem::path& file, ProjectStore::Opening opening)
        : path(file), writable(opening != ProjectStore::Opening::ToRead), store(file, opening), project(store.project())
    {
    }

    std::filesystem::path path;
    bool writable;
    ProjectStore store;
    midashi::Project project;
    Lazy<std::shared_ptr<const Language>> language;
};

Project::Project(std::unique_ptr<Data> data) : m_data(std::move(data)) {}
Project::Project(Project&& other) noexcept = default;
Project& Project::operator=(Project&& other) noexcept = default;
Project::~Project() = default;

Project Project::open(const std::filesystem::path& path)
{
    return Project(withPublicErrors([&] { return std::make_unique<Data>(path, ProjectStore::Opening::ToRead); }));
}

Project Project::openOrCreate(const std::filesystem::path& path)
{
    return Project(withPublicErrors([&] { return std::make_unique<Data>(path, ProjectStore::Opening::OrCreate); }));
}

std::size_t Project::size() const
{
    return m_data->project.scans.size();
}

Page Project::page(std::size_t index) const
{
    return withPublicErrors([&] { return pageOfScan(whole(m_data->project.scans.at(index))); });
}

void Project::add(std::span<const Page> pages)
{
    if (!m_data->writable)
        throw std::invalid_argument("the project was opened only to be read");
    std::vector<Scan> scans;
    for (const Page& page : pages) {
        if (page.file().empty())
            throw std::invalid_argument("a page of a project needs a file");
        scans.push_back(*page.data().scan);
    }
    withPublicErrors([&] {
        m_data->store.update(scans, [](Scan& stored, const Scan& fresh) {
            if (stored.isUntouched())
                stored = fresh;
        });
        m_data->project = m_data->store.project();
    });
}

ExportReport Project::merge(const Project& other)
{
    if (!m_data->writable)
        throw std::invalid_argument("the project was opened only to be read");
    return reportOf([&](const Progress& progress) {
        std::vector<midashi::FileError> leftOut = mergeInto(m_data->store, other.m_data->project, progress);
        m_data->project = m_data->store.project();
        if (!leftOut.empty())
            throw IncompleteExport(std::move(leftOut));
    });
}

std::vector<Hit> Project::find(const std::string& text) const
{
    return withPublicErrors([&] {
        const std::vector<SharedScan>& scans = m_data->project.scans;
        std::vector<Hit> hits;
        auto scan = scans.begin();
        for (const Occurrence& hit : findText(text, m_data->project, *m_data->language.get(loadBuiltInLanguage))) {
            scan = std::find(scan, scans.end(), hit.scan);
            hits.push_back({static_cast<std::size_t>(scan - scans.begin()), toBox(boxOnGrid(hit)), hit.text, hit.exact,
                            hit.before, hit.after});
        }
        return hits;
    });
}

ExportReport Project::exportTo(const std::string& format, const std::filesystem::path& target,
                               const ExportOptions& options) const
{
    if (target.empty())
        throw std::invalid_argument("an export needs a target");
    return reportOf([&](const Progress& progress) {
        refuseToOverwrite(target, std::array{m_data->path});
        exportProject(m_data->project,
                      {.format = choiceNamed<Format>(format, "format"), .pages = pageOptionsOf(options)}, target,
                      progress);
    });
}

} // namespace midashi::api
