"""Starting `trochoid explore`, and asking it what its page asks."""
import contextlib
import http.client
import json
import os
import shlex
import signal
import struct
import subprocess
import time
from urllib.parse import urlencode, urlsplit

from conftest import HEADER, PLAIN_ROW, PROGRAM

PLAIN = dict(zip(HEADER.split(",")[1:], PLAIN_ROW.split(",")))
MARKUP = "<img src=x onerror=alert(1)>"
CRASH = f'{{ print "{MARKUP}" > "/dev/stderr"; exit 1 }}'


class Explorer:
    def __init__(self, process):
        self.process = process
        self.address = process.stdout.readline().strip()
        assert self.address, process.stderr.read()
        self.port, self.secret = urlsplit(self.address).port, urlsplit(self.address).path

    def send(self, path, method="GET", **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        with contextlib.closing(connection):
            connection.request(method, path, headers=headers)
            response = connection.getresponse()
            response.body = response.read()
        return response

    def get(self, name, status=200, **query):
        response = self.send(f"{self.secret}{name}?{urlencode(query)}")
        assert response.status == status, response.body
        is_json = response.getheader("Content-Type") == "application/json"
        return json.loads(response.body) if is_json else response.body

    def cells(self, **query):
        """Each as (value, word, cause, whether that is a fault)."""
        setup = self.get("setup")
        body = self.get("map", **{"first": 0, "count": query["columns"] * query["rows"], **query})
        count = len(body) // 11
        values, codes = struct.unpack_from(f"{count}d", body), body[8 * count:]
        return [(values[i], setup["words"][codes[i]], setup["causes"][codes[count + i]]["name"],
                 bool(codes[2 * count + i])) for i in range(count)]


@contextlib.contextmanager
def exploring(*arguments, browser=None, program=PROGRAM):
    command = [program, "explore", *map(str, arguments), *([] if browser else ["--no-browser"])]
    # A shell that starts a job in the background has it ignore Ctrl-C.
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
                          env={**os.environ, "BROWSER": str(browser)},
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        try:
            yield Explorer(run)
        finally:
            run.send_signal(signal.SIGINT)
        assert run.wait(60) == -signal.SIGINT, run.stderr.read()


def eventually(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return result


def timing_solver(mischief=""):
    """A command that answers with the least time t, after some lines of awk that also know x1."""
    program = f"""
        NR == 1 {{ for (i = 1; i <= NF; ++i) at[$i] = i; print "time"; next }}
        {{ t = $at["time"]; x1 = $at["x1"]; {mischief}; printf "%.17g\\n", t }}"""
    return f"{shlex.quote(str(PROGRAM))} solve --input - | awk -F, {shlex.quote(program)}"
