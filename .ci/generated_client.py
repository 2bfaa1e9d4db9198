"""Does the main job at the given URL, through the client that openapi-python-client made from the OpenAPI document."""

import sys

from veerkracht_client import Client, models
from veerkracht_client.api.quotes import create_quote_request
from veerkracht_client.api.springs import springs_compression_design
from veerkracht_client.api.stock import get_part

with Client(sys.argv[1], raise_on_unexpected_status=True) as client:
    wish = models.SpringsCompressionDesignInputs(force=50, travel="1 cm", mean_diameter=10)
    design = springs_compression_design.sync(client=client, body=wish)
    assert (design.results.wire_diameter, round(design.results.free_length, 1)) == (1.2, 18.4)

    part = get_part.sync(design.alternatives[0].part_number, client=client)
    assert part.max_force >= 50

    lines = [models.LineGiven(part_number=part.part_number, quantity=10)]
    request = models.NewQuoteRequest(name="Example customer", email="customer@example.com", lines=lines)
    assert create_quote_request.sync(client=client, body=request).reference

    wish.mean_diameter = 2
    assert springs_compression_design.sync(client=client, body=wish).errors[0].code == "no_solution"
