// frusta.com. A Windows shell does not wait for a windowed program, and a console program opens a console when it is
// double-clicked. So frusta.exe is windowed, and this, which shells find first, runs it and waits for its exit status.

#include <windows.h>

#include <array>
#include <cwchar>

int main() {
    static std::array<wchar_t, UNICODE_STRING_MAX_CHARS> program;
    const DWORD length = GetModuleFileNameW(nullptr, program.data(), program.size());
    std::wmemcpy(&program[length - 3], L"exe", 3);

    // The program hears Ctrl+C itself, and tidies up. It ends with this one if that is ended by other means.
    SetConsoleCtrlHandler([](DWORD) { return TRUE; }, TRUE);
    HANDLE job = CreateJobObjectW(nullptr, nullptr);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);

    STARTUPINFOW start{.cb = sizeof start,
                       .dwFlags = STARTF_USESTDHANDLES | STARTF_FORCEOFFFEEDBACK,
                       .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                       .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                       .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION started{};
    DWORD status = 1;
    if (CreateProcessW(program.data(), GetCommandLineW(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &start,
                       &started) == 0) {
        constexpr std::array message = std::to_array("frusta: frusta.exe must be in the same folder as frusta.com\r\n");
        WriteFile(start.hStdError, message.data(), message.size() - 1, &status, nullptr);
        return 1;
    }
    AssignProcessToJobObject(job, started.hProcess);
    WaitForSingleObject(started.hProcess, INFINITE);
    GetExitCodeProcess(started.hProcess, &status);
    return static_cast<int>(status);
}
