from datetime import timedelta

from axes.models import AccessAttempt
from django.contrib.auth.models import User
from django.db.models import F

PASSWORD = "correct horse"


def test_the_lockout_ends_ten_minutes_after_it_began_whatever_is_tried_meanwhile(client, db):
    def sign_in(password, minutes_later=0):
        earlier = F("attempt_time") - timedelta(minutes=minutes_later)
        AccessAttempt.objects.update(attempt_time=earlier)
        return client.post("/sign-in/", {"username": "ada", "password": password}).status_code

    User.objects.create_user("ada", password=PASSWORD)
    assert [sign_in("wrong") for _ in range(8)][-1] == 429
    assert [sign_in(PASSWORD, 4), sign_in("wrong", 4), sign_in(PASSWORD, 3)] == [429, 429, 302]
