"""Runs a module's unittest cases, and reports them in the form that meson reads."""

import sys
import unittest


class TapResult(unittest.TestResult):
    def report(self, passed, test, note=""):
        print("ok" if passed else "not ok", self.testsRun, test.id(), note, flush=True)

    def stopTest(self, test):
        traces = [trace for _, trace in self.errors + self.failures]
        for line in "".join(traces).splitlines():
            print("#", line)
            print(line, file=sys.stderr)  # which is all that meson shows of a failure
        self.report(not traces, test, f"# SKIP {self.skipped[0][1]}" if self.skipped else "")
        self.failed |= bool(traces)
        self.errors, self.failures, self.skipped = [], [], []


def main():
    """Any arguments are patterns for the names of the tests to run."""
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{pattern}*" for pattern in sys.argv[1:]] or None
    suite = loader.loadTestsFromModule(sys.modules["__main__"])
    result = TapResult()
    result.failed = False
    print(f"1..{suite.countTestCases()}")
    suite.run(result)
    sys.exit(result.failed or bool(result.errors))
