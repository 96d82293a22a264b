#pragma once

#include <midashi/export.h>

namespace midashi::api {

struct Hit {
    /// An index for Project::page().
    std::size_t page = 0;
    Box box;
    std::string text;
    /// False if it matches only through an alternative or a doubtful character.
    bool exact = true;
    std::string before;
    std::string after;
};

/// A .midashi file, which the GUI may have open too. One thread at a time may use it.
class Project {
public:
    /// Opens it read-only.
    static Project open(const std::filesystem::path& path);
    /// Opens it for add(), and creates it if it does not exist.
    static Project openOrCreate(const std::filesystem::path& path);

    Project(Project&& other) noexcept;
    Project& operator=(Project&& other) noexcept;
    ~Project();

    std::size_t size() const;
    /// Includes the user's corrections. Throws std::out_of_range.
    Page page(std::size_t index) const;
    /// Saves pages that were read from files. A page that a person has edited in the project is left unchanged.
    void add(std::span<const Page> pages);

    /// As `midashi-cli merge` does.
    ExportReport merge(const Project& other);

    /// As `midashi-cli find` does.
    std::vector<Hit> find(const std::string& text) const;
    /// See exportPages().
    ExportReport exportTo(const std::string& format, const std::filesystem::path& target,
                          const ExportOptions& options = {}) const;

private:
    struct Data;
    explicit Project(std::unique_ptr<Data> data);

    std::unique_ptr<Data> m_data;
};

} // namespace midashi::api
