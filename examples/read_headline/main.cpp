#include <midashi/reader.h>

#include <iostream>

int main(int argc, char** argv)
{
    try {
        const midashi::api::Reader reader;
        for (int i = 1; i < argc; ++i)
            for (const midashi::api::Page& page : reader.read(argv[i]))
                std::cout << page.text() << '\n';
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
