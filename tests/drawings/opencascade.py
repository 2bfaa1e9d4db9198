"""Measures STEP files with OpenCascade: `python opencascade.py FILE ...` prints a line of JSON for each.

It needs only `cadquery-ocp-novtk`, which is too large to be a dependency, so it may run in a Python of its own.
"""

import json
import sys


def measure(path):
    from OCP.Bnd import Bnd_Box
    from OCP.BRepAlgoAPI import BRepAlgoAPI_Check
    from OCP.BRepBndLib import BRepBndLib
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps
    from OCP.STEPControl import STEPControl_Reader

    reader = STEPControl_Reader()
    reader.ReadFile(path)
    reader.TransferRoots()
    solid = reader.OneShape()
    properties, box = GProp_GProps(), Bnd_Box()
    BRepGProp.VolumePropertiesGK_s(solid, properties, 1e-4, True, True)
    BRepBndLib.AddOptimal_s(solid, box, False, False)
    return {
        "type": solid.ShapeType().name,
        "valid": BRepCheck_Analyzer(solid).IsValid(),
        "cuts_itself": not BRepAlgoAPI_Check(solid, False, True).IsValid(),
        "volume": properties.Mass(),
        "low": box.CornerMin().Coord(),
        "high": box.CornerMax().Coord(),
    }


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(json.dumps(measure(name)), flush=True)
