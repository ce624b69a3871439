#include "host/pending_file.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <functional>

#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace {

/// Stands in for the disk while it is set, and says whether a file reached it.
std::function<bool(const std::filesystem::path&)> on_sync;

}  // namespace

extern "C" int fsync(int fd) {
  if (!on_sync) return ::fdatasync(fd);
  if (on_sync(std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(fd)))) return 0;
  errno = EIO;
  return -1;
}

namespace oranje {
namespace {

namespace fs = std::filesystem;

class WholeFile : public testing::Test {
 protected:
  ~WholeFile() override { on_sync = nullptr; }

  support::Scratch scratch;
  const fs::path file = scratch.write("lens.toml", "old");
};

TEST_F(WholeFile, IsOnTheDiskBeforeItTakesItsNameAndItsFolderAfter) {
  std::vector<std::string> syncs;
  on_sync = [&](const fs::path& synced) {
    syncs.push_back((fs::is_directory(synced) ? "folder" : support::read_file(synced)) + " while it reads " +
                    support::read_file(file));
    return true;
  };
  write_whole_file(file, "new");
  EXPECT_THAT(syncs, testing::ElementsAre("new while it reads old", "folder while it reads new"));
}

TEST_F(WholeFile, LeavesOnlyTheOldOneIfTheDiskFails) {
  on_sync = [](const fs::path&) { return false; };
  EXPECT_THROW(write_whole_file(file, "new"), std::runtime_error);
  EXPECT_EQ(support::read_file(file), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator{scratch.path()}, {}), 1);
}

TEST_F(WholeFile, KeepsALinkAndThePermissions) {
  constexpr fs::perms own = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(file, own);
  fs::create_symlink(file, scratch / "link.toml");
  write_whole_file(scratch / "link.toml", "new");
  EXPECT_EQ(support::read_file(file), "new");
  EXPECT_EQ(fs::status(file).permissions(), own);
}

TEST_F(WholeFile, ThatIsSecretReplacesNothing) {
  EXPECT_THROW(write_whole_file(file, "new", PendingFile::Kind::secret), std::runtime_error);
  EXPECT_EQ(support::read_file(file), "old");
}

TEST_F(WholeFile, HasEachNewFolderSyncedIntoTheOneAbove) {
  std::vector<fs::path> synced;
  on_sync = [&](const fs::path& folder) {
    synced.push_back(folder.filename());
    return true;
  };
  make_folders(scratch / "venue/frames");
  EXPECT_THAT(synced, testing::ElementsAre(scratch.path().filename(), fs::path{"venue"}));
  EXPECT_THAT(support::refusal_of([&] { make_folders(file / "frames"); }),
              testing::HasSubstr("Not a directory"));
}

}  // namespace
}  // namespace oranje
