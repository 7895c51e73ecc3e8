from django.urls import path
from django.views.generic import TemplateView

_page = TemplateView.as_view(template_name="notice.html")

urlpatterns = [
    path("progress/", _page, name="progress"),
    path("<slug:game>/drills/<slug:drill>/", _page, name="drill"),
]
