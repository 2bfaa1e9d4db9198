"""Designs a spring and asks for a quote on the best stock alternative: python design_and_request.py URL"""

import sys
import uuid

import httpx

with httpx.Client(base_url=f"{sys.argv[1]}/api/v1", headers={"Accept-Language": "en"}) as client:
    response = client.post("/springs/compression/design", json={"force": 50, "travel": 10, "mean_diameter": 10})
    if response.status_code == 422:
        sys.exit(response.json()["detail"])
    design = response.raise_for_status().json()
    print(f"Wire {design['results']['wire_diameter']} mm, free length {design['results']['free_length']:.1f} mm")

    best = design["alternatives"][0]
    print(f"From stock: {best['part_number']}, {best['force_at_travel']:.1f} N at that travel")

    request = {
        "name": "Example customer",
        "email": "customer@example.com",
        "lines": [{"part_number": best["part_number"], "quantity": 25}],
    }
    # With the same key, a retry after a time-out makes no second request.
    response = client.post("/quote-requests", json=request, headers={"Idempotency-Key": str(uuid.uuid4())})
    print("Request", response.raise_for_status().json()["reference"])
