from django.contrib.auth.views import LogoutView
from django.urls import path

from coordinator.accounts import views

urlpatterns = [
    path("setup/", views.SetupView.as_view(), name="setup"),
    path("login/", views.LoginView.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("password/", views.PasswordChangeView.as_view(), name="password_change"),
    path("authenticator/", views.AuthenticatorView.as_view(), name="authenticator"),
    path("recover/<uidb64>/<token>/", views.RecoveryView.as_view(), name="recover"),
]
