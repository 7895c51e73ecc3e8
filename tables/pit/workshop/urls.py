"""The workshop's routes, under `/pit/sheets/`."""

from django.urls import path

from tables.pit.workshop import editor, pages

urlpatterns = [
    path("", pages.sheets, name="pit_sheets"),
    path("edit/", editor.edit, name="pit_sheet_edit"),
    path("check/", editor.check, name="pit_sheet_check"),
    path("publish/", editor.publish, name="pit_sheet_publish"),
    path("library/<slug:sheet_id>.toml", pages.download_from_library, name="pit_library_file"),
    path("<slug:sheet_id>/<int:version>/", pages.published, name="pit_sheet"),
    path("<slug:sheet_id>/<int:version>/download/", pages.download, name="pit_sheet_file"),
]
