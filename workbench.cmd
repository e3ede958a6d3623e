@echo off
rem Double-click this on Windows to open the workbench, or drop a folder on it to work there.
rem The first time, it installs pierfit in .venv beside this file. That needs Python 3.11 or later, and a network.
rem After updating this folder, delete .venv\installed to install it again.
setlocal
set "VENV=%~dp0.venv"
if exist "%VENV%\installed" goto start

echo Installing pierfit. This takes a few minutes, once.
if not exist "%VENV%\Scripts\python.exe" py -3 -m venv "%VENV%"
if not exist "%VENV%\Scripts\python.exe" python -m venv "%VENV%"
if not exist "%VENV%\Scripts\python.exe" goto failed
"%VENV%\Scripts\python.exe" -m pip install --quiet "%~dp0."
if errorlevel 1 goto failed
echo yes> "%VENV%\installed"

:start
"%VENV%\Scripts\pierfit-ui.exe" %*
exit /b

:failed
echo pierfit could not be installed. It needs Python 3.11 or later, from python.org or the Microsoft Store.
pause
exit /b 1
