import os
import subprocess
import sys

XLFCG = [sys.executable, "-m", "xlfcg", "eval"]


def test_a_redirected_table_is_utf_8_whatever_the_code_page():
    formula = '=FCG_SIMPSON_TABLE("edge; b=50","2024-T3",2,100,0,,2)'
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    output = subprocess.run([*XLFCG, formula], capture_output=True, env=environment).stdout
    header, *_, last = output.decode().splitlines()[1:]
    assert "α" in header
    assert header.rindex("  ") == last.rindex("  ")


def test_a_closed_pipe_ends_in_silence():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*XLFCG, '=FCG_CURVE(1,"2024-T3",2,100,0,,5000)'], **pipes) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 2)
