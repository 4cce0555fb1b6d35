#include "support/counting.h"

#include <glad/gl.h>

#include <utility>

namespace frusta::test {
namespace {

Calls counted_calls;

/// Changes places with one of glad's function pointers. Doing so again undoes it.
template <auto& Pointer, class Count>
void exchange_with(Count /*count*/) {
    static std::remove_reference_t<decltype(Pointer)> other = [](auto... arguments) {
        Count()(arguments...);
        other(arguments...);
    };
    std::swap(Pointer, other);
}

void note_upload(std::size_t bytes, const void* data) {
    if (data != nullptr) counted_calls.bytes += bytes;
}

void exchange_all() {
    exchange_with<glDrawElementsInstanced>([](GLenum, std::size_t count, GLenum, const void*, std::size_t instances) {
        ++counted_calls.draws;
        counted_calls.indices += count * instances;
    });
    exchange_with<glDrawArrays>([](GLenum, GLint, GLsizei) { ++counted_calls.draws; });
    exchange_with<glBufferData>([](GLenum, GLsizeiptr size, const void* data, GLenum) { note_upload(size, data); });
    exchange_with<glBufferSubData>(
        [](GLenum, GLintptr, GLsizeiptr size, const void* data) { note_upload(size, data); });
    exchange_with<glTexSubImage2D>([](GLenum, GLint, GLint, GLint, std::size_t width, std::size_t height, GLenum,
                                      GLenum, const void* data) { note_upload(4 * width * height, data); });
    exchange_with<glTexImage2D>([](GLenum, GLint, GLint, std::size_t width, std::size_t height, GLint, GLenum, GLenum,
                                   const void* data) { note_upload(4 * width * height, data); });
}

} // namespace

CallCounter::CallCounter() {
    counted_calls = {};
    exchange_all();
}

CallCounter::~CallCounter() {
    exchange_all();
}

Calls CallCounter::take() {
    return std::exchange(counted_calls, {});
}

} // namespace frusta::test
