"""Generated requests for every operation in the OpenAPI document: no server error, and no answer off the schema."""

import os
import subprocess
import sys

EXAMPLES = os.environ.get("VEERKRACHT_TEST_EXAMPLES", "4")
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def test_no_server_error_and_no_mismatch(live_server, api_key, tmp_path):
    command = [sys.executable, "-c", "from schemathesis.cli import schemathesis; schemathesis()"]
    command += [
        "run",
        f"{live_server}/openapi.json",
        "--checks",
        CHECKS,
        "--header",
        f"Authorization: Bearer {api_key}",
    ]
    command += [
        "--phases",
        "examples,fuzzing",
        "--max-examples",
        EXAMPLES,
        "--seed",
        "1",
        "--generation-database",
        "none",
    ]
    command += ["--suppress-health-check", "all", "--request-timeout", "60"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout[-6000:] + run.stderr[-2000:]
