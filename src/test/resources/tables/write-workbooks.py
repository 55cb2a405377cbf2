"""Writes the test workbooks of this folder with openpyxl, XlsxWriter, xlwt and odfpy. Run it in this folder."""
import datetime

import openpyxl
import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet

OST = [
    ["MODE_SELECTION", "MODE_DURATION", "DCG_F1", "DCG_F2", "TX_POWER"],
    ["SS3", 15272, "4 MHz", "5 MHz", 15],
    ["WARM-UP2", 1273],
]


def with_openpyxl(name, sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(name + ".xlsx")


def with_xlsxwriter(name, sheets, change=lambda book, sheet: None):
    with xlsxwriter.Workbook(name + ".xlsx") as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        change(book, sheet)


def ost_with(row, column, value):
    rows = [list(cells) for cells in OST]
    rows[row][column] = value
    return {"OST": rows}


def hide_draft(book):
    book["Draft"].sheet_state = "hidden"
    book["OST"].merge_cells("A1:E1")


def hide_cells(book):
    book["OST"].row_dimensions[2].hidden = True
    book["OST"].column_dimensions["E"].hidden = True


def calculated(book, sheet):
    """As a spreadsheet program saves it: with the results, and no request to calculate."""
    book.calc_on_load = False
    sheet.write_formula("E2", "=5*3", None, 15)
    sheet.write_formula("A2", '="SS"&3', None, "SS3")


def cells(book, sheet):
    book.calc_on_load = False
    sheet.write("A6", 0.8, book.add_format({"num_format": "0%"}))
    sheet.write("A7", 12.5, book.add_format({"num_format": '[Red]0.0 "ms"'}))
    sheet.write("A8", 0.5, book.add_format({"num_format": "[h]:mm"}))
    sheet.write("A9", 'say "a;b"\ntwice')
    sheet.write_formula("A12", "=0.1*3", None, 0.1 * 3)


with_openpyxl("ost-openpyxl", {"Notes": [["Orbit 12"]], "Draft": OST[:2], "OST": [["Orbit 12, pass 1"], []] + OST}, hide_draft)
with_xlsxwriter("ost-xlsxwriter", {"OST": OST})
with_xlsxwriter("ost-calculated", {"OST": OST}, calculated)
with_openpyxl("ost-formula-openpyxl", ost_with(1, 4, "=5*3"))
with_xlsxwriter("ost-formula-xlsxwriter", ost_with(1, 4, "=5*3"))
with_openpyxl("ost-date", ost_with(1, 1, datetime.date(2026, 1, 2)))
with_openpyxl("ost-error", ost_with(1, 0, "#REF!"))
with_openpyxl("ost-merged", {"OST": OST}, lambda book: book["OST"].merge_cells("E2:E3"))
with_openpyxl("ost-hidden", {"OST": OST}, hide_cells)
with_openpyxl("ost-two-sheets", {"OST": OST, "Draft": OST})
with_xlsxwriter("cells", {"Cells": [[0.07], [15.0], [1.62e-9], [2**32 - 1], [2**64 - 1]]}, cells)
with_xlsxwriter("row-names", {"Notes": [["Flight model"]], "Names": [["table", "row", "name"], ["master", 12, "Gain, fine"]]})
with_xlsxwriter("repeated-text", {"Text": [["x" * 32000] * 30] * 20})


def arrange_kettle(book):
    book["HK"].merge_cells("E5:E6")
    book["HK"].row_dimensions[6].hidden = True
    book["Old"].sheet_state = "hidden"


with_openpyxl("kettle", {
    "Changes": [["Issue", "Date"], [1, datetime.date(2026, 1, 2)]],
    "HK": [
        ["Kettle housekeeping"],
        ["APID", "0x42"],
        ["#", "Mnemonic", "Data Type", "Length\n(bits)", "Units", "Gain", "States", "Red High"],
        [1, "LID", "enum", 8, None, None, "0 = Shut\n1 = Open"],
        [2, "WATER", "int16_t", 16, "degC", 0.07, None, 101.5],
        [3, "PLATE", "int16_t", 16, None, 0.5, None, datetime.date(2026, 1, 5)],
    ],
    "Boil (APID 67)": [["Name", "Type"], ["CUPS", "u8"]],
    "Old": [["Name", "Type"], ["CUPS", "u16"]],
}, arrange_kettle)
with_openpyxl("yamcs", {"General": [["format version", "name"]], "Containers": [["container name", "parent"]]})

old = xlwt.Workbook()
old.add_sheet("HK").write(0, 0, "name")
old.save("old.xls")
OpenDocumentSpreadsheet().save("sheet.ods")
