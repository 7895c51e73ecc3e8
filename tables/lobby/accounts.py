"""Signing up, in and out. A guest who signs up keeps their bankroll and history."""

from typing import Any

from django.contrib import auth
from django.contrib.auth.forms import AuthenticationForm, UserCreationForm
from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from tables.games.refusal import Refusal
from tables.models import Player
from tables.models.names import fold
from tables.web import guests, identity


class _AccountForm(UserCreationForm):  # type: ignore[type-arg]
    def clean_username(self) -> str:
        """Refuses a username that differs from another only in case, in any alphabet."""
        username: str = self.cleaned_data["username"]
        if fold(username) in map(fold, User.objects.values_list("username", flat=True)):
            raise self.instance.unique_error_message(User, ["username"])
        return username


def account_form(request: HttpRequest) -> Any:
    """Return Django's form for a new user, with shorter help, bound if the request is a post."""
    form: Any = _AccountForm(request.POST if request.method == "POST" else None)
    form.fields["username"].help_text = "Letters and digits, with no spaces."
    form.fields["password1"].help_text = "At least 8 characters, and not a common password."
    form.fields["password2"].label, form.fields["password2"].help_text = "Password again", ""
    return form


@require_http_methods(["GET", "POST"])
@never_cache
@identity.needs_player
def sign_up(request: HttpRequest, player: Player) -> HttpResponse:
    """Give the current guest a username and a password."""
    if player.user_id is not None:
        return redirect("history")
    form = account_form(request)
    if form.is_valid():
        user = form.save(commit=False)  # Hashing is slow, and no table should wait for it.
        try:
            with transaction.atomic():
                user.save()
                player.user = user
                player.save(update_fields=["user"])
        except IntegrityError:
            form.add_error("username", "Someone has just taken that username.")
        else:
            # A session that a link opened still ends with that link.
            opened_by = identity.credential_of(request.session)
            identity.sign_in(request, player.pk, user, opened_by.link if opened_by else "")
            return redirect("history")
    return render(request, "sign_up.html", {"form": form}, status=400 if form.errors else 200)


@require_http_methods(["GET", "POST"])
@never_cache
def sign_in(request: HttpRequest) -> HttpResponse:
    """Sign in with a username and a password, and go on to the page in `next`."""
    form = AuthenticationForm(request, request.POST if request.method == "POST" else None)
    next_url = identity.next_url(request)
    if form.is_valid():
        user = form.get_user()
        try:
            player = _player_of(request, user)
        except Refusal as refusal:
            form.add_error(None, refusal.message)
        else:
            identity.sign_in(request, player, user)
            return redirect(next_url)
    context = {"form": form, "next": next_url}
    return render(request, "sign_in.html", context, status=400 if form.errors else 200)


def _player_of(request: HttpRequest, user: User) -> int:
    player = Player.objects.filter(user=user).values_list("pk", flat=True).first()
    if player is None:  # An account that was made outside the site has no chips yet.
        player = guests.admit(request, user.get_username()[: guests.LONGEST_NAME]).player
        Player.objects.filter(pk=player).update(user=user)
    return player


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("lobby")


@require_http_methods(["GET", "POST"])
@never_cache
@identity.needs_player
def sign_out_everywhere(request: HttpRequest, player: Player) -> HttpResponse:
    """End all of the player's sessions, and their bearer token.

    A guest with no way back in stays signed in here, under a new cookie.
    """
    if request.method == "POST":
        identity.sign_out_everywhere(player)
        if player.can_sign_in():
            return sign_out(request)
        identity.sign_in(request, player.pk)
    return render(request, "sign_out_everywhere.html", {"done": request.method == "POST"})
