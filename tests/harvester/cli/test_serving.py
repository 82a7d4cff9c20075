import os
import re
import shlex
import socket
import subprocess
import sys

import httpx

from tests.builders import run

HARVESTER = [sys.executable, "-m", "harvester"]


def test_the_demo_s_last_line_serves_the_example_until_it_is_stopped(tmp_path):
    _, *arguments = shlex.split(subprocess.check_output([*HARVESTER, "demo"], text=True).splitlines()[-1])
    browser = f"{shlex.quote(sys.executable)} -c 'import sys; print(sys.argv[1])' %s"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*HARVESTER, *arguments], env=os.environ | {"BROWSER": browser}, **pipes) as server:
        try:
            url = re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
            assert server.stdout.readline().strip() == url
            assert "kci.xml" in httpx.get(f"{url}/harvests", timeout=60).text
        finally:
            server.terminate()
        assert (server.stderr.read(), server.wait()) == ("Stopped.\n", 0)


def test_help_loads_no_server():
    code = "import sys, harvester.cli.app; print({'fastapi', 'uvicorn', 'jinja2'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_port_in_use_is_told_of():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = run("serve", "--port", taken.getsockname()[1])
    assert done.returncode == 1 and "try --port" in done.stderr
