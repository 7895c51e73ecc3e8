"""The routes for classes and built lessons, under `/pit/`."""

from django.urls import include, path

from tables.pit.classes import assigning, builder, lessons, pages, rosters, trainees

_class = [
    path("", pages.overview, name="class"),
    path("rename/", pages.rename, name="class_rename"),
    path("code/", pages.renew_code, name="class_code"),
    path("results.csv", pages.export, name="class_results"),
    path("roster/", rosters.preview, name="class_roster"),
    path("roster/save/", rosters.save, name="class_roster_save"),
    path("links/", trainees.links, name="class_links"),
    path("tables/", assigning.open_tables, name="class_tables"),
    path("assign/<slug:game>/", assigning.assign, name="class_assign"),
    path("assign/<slug:game>/<int:lesson>/", assigning.assign, name="class_assign"),
    path("assignments/<int:which>/withdraw/", assigning.withdraw, name="class_withdraw"),
    path("readmit/", trainees.readmit, name="class_readmit"),
    path("trainees/<int:which>/", trainees.record, name="trainee"),
    path("trainees/<int:which>/link/", trainees.renew_link, name="trainee_renew"),
    path("trainees/<int:which>/remove/", trainees.remove, name="trainee_remove"),
    path("trainees/<int:which>/reports/<slug:slug>/", trainees.one_report, name="trainee_report"),
]
urlpatterns = [
    path("classes/", pages.classes, name="classes"),
    path("classes/<int:number>/", include(_class)),
    path("lessons/", lessons.lessons, name="lessons"),
    path("lessons/new/<slug:game>/", builder.build, name="lesson_build"),
    path("lessons/<int:number>/", lessons.lesson, name="lesson"),
    path("lessons/<int:number>/edit/", builder.edit, name="lesson_edit"),
    path("lessons/<int:number>/deal/", lessons.try_out, name="lesson_deal"),
    path("lessons/<int:number>/delete/", lessons.delete, name="lesson_delete"),
]
