"""The yardstick of `benchmarks.throughput`: a FastAPI route that does nothing."""

from fastapi import FastAPI

app = FastAPI()


@app.get("/healthz")
async def empty():
    return {}
