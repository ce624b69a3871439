#include "host/memo_file.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "support/scratch.hpp"

namespace oranje {
namespace {

TEST(MemoFile, GivesTheNextProcessWhatWasWrittenLast) {
  const support::Scratch scratch;
  const std::filesystem::path path = scratch / "new/folder/pose";
  EXPECT_EQ(open_memo_file(path)->read(), "");
  EXPECT_TRUE(rc::check([&](const std::string& first, const std::string& last) {
    RC_PRE(std::max(first.size(), last.size()) <= drivers::Memo::capacity);
    {
      const auto memo = open_memo_file(path);
      memo->write(first);
      memo->write(last);
    }
    RC_ASSERT(open_memo_file(path)->read() == last);
  }));
}

TEST(MemoFile, LeavesAnotherFileAloneAndSurvivesAPlaceThatCannotBeWritten) {
  const support::Scratch scratch;
  const std::filesystem::path notes = scratch.write("notes", "mine");
  for (const std::filesystem::path& path : {notes, notes / "pose"}) {
    open_memo_file(path)->write("pose");
    EXPECT_EQ(open_memo_file(path)->read(), "");
  }
  EXPECT_EQ(support::read_file(notes), "mine");
}

}  // namespace
}  // namespace oranje
