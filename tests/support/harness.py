"""What every test of the program imports."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MACAO = ROOT / "examples" / "macao"
PROGRAM = os.environ.get("ROTEIRO", str(ROOT / "build" / "roteiro"))
SANITIZED = bool(os.environ.get("ROTEIRO_SANITIZE"))


def shared(relative):
    """A path below ../shared/data. Skips the test where that file is absent."""
    path = ROOT.parent / "shared" / "data" / relative
    if not path.exists():
        raise unittest.SkipTest(f"../shared/data/{relative} is absent")
    return path


class ProgramTest(unittest.TestCase):
    """Runs the program in a folder of its own, `self.folder`, with a cache of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.env = {k: v for k, v in os.environ.items() if not k.lower().endswith("_proxy")}
        self.env["XDG_CACHE_HOME"] = str(self.folder / "cache")

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def roteiro(self, *arguments, status=0, stdin=""):
        """The finished process, which must have ended with `status`."""
        done = subprocess.run(
            [PROGRAM, *map(str, arguments)], input=stdin, capture_output=True, encoding="utf-8",
            cwd=self.folder, env=self.env, timeout=300)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def json(self, *arguments, **keywords):
        return json.loads(self.roteiro(*arguments, "--format", "json", **keywords).stdout)

    def refusal(self, *arguments, status=2):
        """The message of a command that must fail and print no result."""
        done = self.roteiro(*arguments, status=status)
        self.assertEqual(done.stdout, "")
        return done.stderr


main = unittest.main
