"""Sketches that name the inputs of the press calculators. They are not to scale."""

from app.drawings.drawing import Drawing
from app.drawings.palette import ACCENT, BRAND, BRAND_TINT, MUTED, STEEL, WHITE
from app.drawings.svg import DASHED, SMALL_TEXT, THIN, polar
from app.worksheet import N_, Language


def blanking(language: Language) -> str:
    drawing = Drawing(N_("A punch on a sheet, above the die"), language)
    drawing.section([(70, 122), (168, 122), (168, 160), (158, 190), (70, 190)])
    drawing.section([(350, 122), (252, 122), (252, 160), (262, 190), (350, 190)])
    drawing.rectangle((60, 100), (360, 122), fill=BRAND_TINT, stroke=BRAND)
    drawing.rectangle((171, 30), (249, 100), fill=STEEL)
    drawing.line((171, 100), (171, 150), (249, 150), (249, 100), dash=DASHED, width=1)
    drawing.arrow((210, -14), (210, 30), "F")
    drawing.horizontal_dimension((171, 100), (249, 100), 78, "d")
    drawing.vertical_dimension((60, 100), (60, 122), 38, "s")
    drawing.vertical_dimension((195, 122), (195, 150), 205, "e")
    drawing.vertical_dimension((360, 100), (249, 150), 385, "h")
    drawing.leader((238, 48), (290, 30), N_("Punch"))
    drawing.leader((115, 110), (100, 66), N_("Sheet metal"))
    drawing.leader((310, 172), (316, 204), N_("Die"))
    drawing.text((210, 244), N_("Dashed: the punch at the bottom of the stroke"), colour=MUTED, size=SMALL_TEXT)
    return drawing.render()


def bending(language: Language) -> str:
    drawing = Drawing(N_("A sheet that is bent in a V-shaped die"), language)
    drawing.section([(40, 100), (75, 100), (130, 155), (185, 100), (220, 100), (220, 185), (40, 185)])
    drawing.rectangle((45, 88), (215, 100), stroke=BRAND, dash=DASHED, width=1)
    sheet = [(58, 83), (122, 147), (130, 150), (138, 147), (202, 83), (193, 74), (134, 133), (126, 133), (67, 74)]
    drawing.polygon(sheet, fill=BRAND_TINT, stroke=BRAND)
    drawing.polygon([(105, 30), (155, 30), (155, 108), (133, 132), (127, 132), (105, 108)], fill=STEEL)
    drawing.arrow((130, -14), (130, 30), "F")
    drawing.vertical_dimension((45, 88), (126, 133), 24, "h")
    drawing.leader((130, 131), (130, 100), "r")
    drawing.polygon([(260, 120), (300, 160), (380, 100), (340, 60)], fill=BRAND_TINT, stroke=BRAND)
    drawing.polygon([(300, 160), (330, 115), (410, 55), (380, 100)], fill=BRAND_TINT, stroke=BRAND)
    drawing.line((260, 120), (300, 160), (330, 115), stroke=BRAND, width=5)
    drawing.dimension((300, 160), (380, 100), -20, "L")
    drawing.leader((272, 132), (258, 160), "s")
    return drawing.render()


def coining(language: Language) -> str:
    drawing = Drawing(N_("A part that is pressed between a punch and an anvil"), language)
    drawing.section([(50, 130), (230, 130), (230, 170), (50, 170)])
    drawing.rectangle((90, 96), (190, 130), rounding=8, fill=BRAND_TINT, stroke=BRAND)
    drawing.rectangle((96, 30), (184, 96), fill=STEEL)
    drawing.line((78, 116), (202, 116), dash=DASHED, width=1)
    drawing.arrow((140, -14), (140, 30), "F")
    drawing.horizontal_dimension((96, 96), (184, 96), 74, "d")
    drawing.vertical_dimension((96, 96), (78, 116), 52, "h")
    drawing.circle((330, 90), 44, fill=BRAND_TINT, stroke=BRAND)
    drawing.text((330, 90), "A", bold=True, colour=BRAND)
    drawing.text((330, 152), N_("Pressed area"))
    drawing.text((210, 196), N_("Dashed: the punch at the bottom of the stroke"), colour=MUTED, size=SMALL_TEXT)
    return drawing.render()


def crank_drive(language: Language) -> str:
    drawing = Drawing(N_("The crank, connecting rod and ram of an eccentric press"), language)
    shaft, radius, ram = (200, 60), 56, (200, 200)
    pin = polar(shaft, radius, 325)
    drawing.circle(shaft, radius, stroke=MUTED, width=THIN, dash=DASHED)
    drawing.rectangle((160, 188), (240, 226), fill=STEEL)
    drawing.line((160, 226), (160, 252), (240, 252), (240, 226), dash=DASHED, width=1)
    drawing.circle(shaft, 17, fill=STEEL)
    drawing.centre_line((200, -6), (200, 188))
    drawing.line(shaft, pin, stroke=MUTED, width=7)
    drawing.line(pin, ram, stroke=BRAND, width=7)
    for joint in (shaft, pin, ram):
        drawing.circle(joint, 5, fill=WHITE)
    drawing.turning_arrow(shaft, radius + 12, 50, 5)
    drawing.arrow((200, 292), (200, 228))
    drawing.text((212, 282), "F", colour=ACCENT, bold=True, anchor="start")
    drawing.angle(shaft, 32, 270, 325, "θ")
    drawing.vertical_dimension((200, 4), (200, 116), 120, N_("Stroke S"))
    drawing.vertical_dimension((160, 226), (160, 252), 120, N_("Height h"))
    drawing.dimension(pin, ram, 50, N_("Connecting rod L"))
    drawing.leader((206, 49), (266, -8), N_("Crankshaft D"))
    drawing.leader((228, 210), (280, 214), N_("Ram"))
    drawing.leader((232, 252), (262, 262), N_("Bottom of the stroke"))
    return drawing.render()


def accuracy(language: Language) -> str:
    drawing = Drawing(N_("A press seen from the side, and its table from above"), language)
    frame = [(70, 0), (215, 0), (215, 200), (40, 200), (40, 160), (170, 160), (170, 40), (70, 40)]
    drawing.polygon(frame, fill=STEEL)
    drawing.rectangle((55, 40), (150, 84), fill=BRAND_TINT, stroke=BRAND)
    drawing.rectangle((45, 148), (160, 160), fill=BRAND_TINT, stroke=BRAND)
    drawing.line((64, 84), (64, 148), stroke=ACCENT)
    drawing.line((54, 146), (84, 146), stroke=ACCENT, width=4)
    drawing.circle((64, 108), 11, fill=WHITE, stroke=ACCENT)
    drawing.line((64, 108), (70, 101), stroke=ACCENT)
    drawing.text((102, 54), N_("Ram"))
    drawing.text((64, 74), "A", bold=True)
    drawing.text((141, 74), "B", bold=True)
    drawing.horizontal_dimension((64, 84), (141, 84), 124, "L")
    drawing.text((128, 220), N_("Seen from the side"), colour=MUTED, size=SMALL_TEXT)

    drawing.rectangle((275, 20), (395, 56), fill=STEEL)
    drawing.text((335, 38), N_("Press frame"))
    drawing.rectangle((265, 60), (405, 170), fill=BRAND_TINT, stroke=BRAND)
    drawing.centre_line((335, 86), (335, 144))
    drawing.centre_line((292, 115), (378, 115))
    for letter, place in (("A", (335, 157)), ("B", (335, 74)), ("C", (279, 115)), ("D", (391, 115))):
        drawing.text(place, letter, bold=True)
    drawing.text((335, 186), N_("Operator's side"))
    drawing.text((335, 220), N_("Table, from above"), colour=MUTED, size=SMALL_TEXT)
    return drawing.render()
