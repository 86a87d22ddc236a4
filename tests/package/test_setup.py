"""scripts/setup, with stand-ins for apt and dpkg that keep their state in a folder."""

import re
import shutil
import subprocess

from harness import ROOT, ProgramTest, main

SETUP = ROOT / "scripts" / "setup"

# As in Debian: apt refuses while dpkg has a journal, and installs nothing new beside broken
# packages; dpkg replays its journal, but fails on a package that is only half there.
STAND_INS = {
    "sudo": 'exec "$@"',
    "python3": "",
    "dpkg-query": 'cat "$STATE/status"',
    "dpkg": """
        echo dpkg >>"$STATE/calls"
        rm -f "$STATE/journal"
        ! grep -qv '^installed ' "$STATE/status"
    """,
    "apt-get": """
        echo apt-get >>"$STATE/calls"
        [ "$1" = update ] && exit
        [ -e "$STATE/journal" ] && echo "E: dpkg was interrupted" >&2 && exit 100
        [ -e "$STATE/offline" ] && echo "E: Failed to fetch" >&2 && exit 100
        case "$*" in *--fix-broken*) sed -i 's/^[^ ]*/installed/' "$STATE/status" ;; esac
        grep -qv '^installed ' "$STATE/status" && echo "E: Unmet dependencies" >&2 && exit 100
        shift
        for word; do
            case $word in -* | *=*) ;; *) echo "installed $word" >>"$STATE/status" ;; esac
        done
    """,
}


class Setup(ProgramTest):
    def setUp(self):
        super().setUp()
        # Nothing else is on PATH, so the real package manager is out of reach.
        for name in "bash cat dirname env grep rm sed".split():
            (self.folder / name).symlink_to(shutil.which(name))
        for name, body in STAND_INS.items():
            self.write(name, f"#!/bin/sh\n{body}\n").chmod(0o755)
        self.status = self.write("status", "installed gcc\ninstalled python3\n")

    def setup(self, status=0):
        done = subprocess.run([SETUP, "build"], capture_output=True, encoding="utf-8",
                              env={"PATH": str(self.folder), "STATE": str(self.folder)})
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def interrupt(self, package, state):
        others = re.sub(f"(?m)^installed {package}\n", "", self.status.read_text())
        self.status.write_text(f"{others}{state} {package}\n")
        (self.folder / "journal").touch()

    def test_installs_only_what_is_missing(self):
        named = self.setup().stdout.split()
        self.assertIn("cmake", named)
        self.assertNotIn("gcc", named)
        self.assertIn("installed cmake\n", self.status.read_text())

    def test_leaves_a_complete_system_alone(self):
        self.setup()
        self.interrupt("unrelated", "unpacked")
        (self.folder / "calls").unlink()
        self.assertEqual(self.setup().stdout, "")
        self.assertFalse((self.folder / "calls").exists())

    def test_finishes_an_interrupted_run(self):
        self.interrupt("a-dependency", "half-installed")
        self.setup()
        self.assertIn("installed cmake\n", self.status.read_text())
        self.assertNotIn("half-installed", self.status.read_text())

    def test_a_command_that_is_only_unpacked_is_missing(self):
        self.setup()
        self.interrupt("python3", "unpacked")
        self.assertEqual(self.setup().stdout, "Installing the missing packages: python3\n")
        self.assertNotIn("unpacked", self.status.read_text())

    def test_fails_when_apt_does(self):
        (self.folder / "offline").touch()
        self.assertIn("Failed to fetch", self.setup(status=100).stderr)


if __name__ == "__main__":
    main()
